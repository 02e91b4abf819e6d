package quince.model.internal.json;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import quince.base.InputException;
import quince.base.Warning;
import quince.base.internal.Budget;
import quince.base.internal.Source;
import quince.base.internal.json.JsonCursor.Text;
import quince.logic.internal.Dialect;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.Term;
import quince.logic.internal.TermReader;
import quince.model.internal.Counter;
import quince.model.internal.Deadlocks;
import quince.model.internal.Exploration;
import quince.model.internal.Game;
import quince.model.internal.ModelFile;
import quince.model.internal.Preference;
import quince.model.internal.json.Declarations.Member;
import quince.model.internal.json.GameReader.Purpose;

/** A model in Quince's JSON format. Every state is checked, and the reachable ones are kept. */
public record JsonModel(
    Game game,
    List<NamedFormula> formulas,
    Optional<Counter> counter,
    Map<String, Preference> preferences)
    implements ModelFile {
  public JsonModel(Game game) {
    this(game, List.of(), Optional.empty(), Map.of());
  }

  @Override
  public List<Term> fairness() {
    return List.of();
  }

  @Override
  public Exploration explore(Deadlocks deadlocks, Budget budget, Consumer<Warning> warnings) {
    game.stateWithoutPlausibleLookAlike()
        .map(
            fault -> new Warning(Warning.Kind.VACUITY, fault + ", so there it believes everything"))
        .ifPresent(warnings);
    return new Exploration(counter.map(counted -> counted.unfolded(budget)).orElse(game), false);
  }

  public static JsonModel read(Source source, Budget budget) {
    Declarations declared = new Declarations(source);
    List<NamedFormula> formulas = new ArrayList<>();
    for (Member<Text> formula : declared.formulas) {
      Supplier<String> place = () -> source.place(formula.value().offset());
      Supplier<Term> term = () -> formula(formula.value(), place);
      formulas.add(new NamedFormula(formula.key().value(), place, term, Dialect.QUINCE));
    }
    GameReader reader = new GameReader(declared, Purpose.MODEL, budget);
    Game game = reader.game();
    Map<String, Preference> preferences = new LinkedHashMap<>();
    for (Member<Preference> own : declared.preferences) {
      preferences.put(game.agents().get(reader.agent(own.key())), own.value());
    }
    return new JsonModel(
        game, formulas, declared.counter.counter(game, reader.changes()), preferences);
  }

  /** An error gives its place in the file, and then that in the formula. */
  private static Term formula(Text text, Supplier<String> place) {
    try {
      return TermReader.read(new Source("formula", text.value()));
    } catch (InputException bad) {
      throw bad.at(place.get());
    }
  }

  /** Reads a structure for a tree automaton: a state whose {@code next} is empty is a leaf. */
  public static Game readWithLeaves(Source source, Budget budget) {
    Declarations declared = new Declarations(source);
    Game game = new GameReader(declared, Purpose.TREE, budget).game();
    if (declared.counter.counter(game, new int[0]).isPresent()) {
      throw InputException.unsupported(
          source.name() + ": tree automata do not run on models with a counter; use 'check'");
    }
    return game;
  }

  @Override
  public List<String> agentNames() {
    return game.agents();
  }

  @Override
  public Set<String> labels() {
    Set<String> labels = new HashSet<>(game.propositions());
    counter.ifPresent(counted -> labels.addAll(counted.labels().keySet()));
    return labels;
  }
}

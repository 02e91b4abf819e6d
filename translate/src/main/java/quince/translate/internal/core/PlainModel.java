package quince.translate.internal.core;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import quince.base.internal.Budget;
import quince.base.internal.Names;
import quince.logic.internal.Term;
import quince.model.internal.Game;
import quince.model.internal.Observations;
import quince.model.internal.json.KripkeWriter;

/**
 * Collects formulas in plain QCTL*, and writes them with the Kripke structure that they are about.
 */
public final class PlainModel {
  private final Map<String, String> formulas = new LinkedHashMap<>();
  private final Map<Integer, String> stateLabels = new TreeMap<>();
  private final Map<String, BitSet> labels = new LinkedHashMap<>();

  /** An observer as one formula's game has it. Under fairness, it sees which states are unfair. */
  private record Observer(String name, Observations observations) {
    int[] view() {
      return observations.views().apply(name);
    }
  }

  private final Map<String, Observer> observers = new LinkedHashMap<>();
  private @Nullable Game game;

  /** Adds a sentence made by {@link Translation#selfContained}. All must be about one model. */
  public void add(String name, Core sentence, Game about, Budget budget) {
    game = about;
    labels.putAll(about.labels());
    UnaryOperator<String> names = observer -> name(new Observer(observer, about.observations()));
    Term plain = new PlainQctl(about, stateLabels, names, budget).write(sentence);
    formulas.put(Names.numbered(name, formulas.keySet()), plain.toString(budget));
  }

  /** Observers that see differently get different names. */
  private String name(Observer observer) {
    String name = observer.name();
    for (int copy = 2;
        !observers.computeIfAbsent(name, unused -> observer).equals(observer);
        copy++) {
      name = observer.name() + " (" + copy + ")";
    }
    return name;
  }

  public String toJson() {
    if (requireNonNull(game).size() == 0) {
      // Without an initial state every formula is true, but a JSON model needs a state.
      formulas.replaceAll((name, text) -> Term.TRUE.toString());
      return KripkeWriter.write(Setting.forFormula(Term.TRUE).game(), Set.of(), formulas);
    }
    Map<String, BitSet> implausible = new HashMap<>();
    observers.forEach((name, own) -> implausible.put(name, own.observations.implausible(own.name)));
    Function<String, int[]> views = name -> requireNonNull(observers.get(name)).view();
    Observations seen = new Observations(observers.keySet(), views, implausible);
    Game whole = game.withLabels(labels).withObservations(seen);
    return KripkeWriter.write(PlainQctl.labelled(whole, stateLabels), observers.keySet(), formulas);
  }
}

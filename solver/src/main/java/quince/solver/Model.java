package quince.solver;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import quince.base.Warning;
import quince.base.internal.Budget;
import quince.base.internal.Source;
import quince.check.internal.question.LoadedModel;
import quince.check.internal.question.ModelAccess;
import quince.check.internal.question.Options;
import quince.logic.SolutionConcept;
import quince.model.internal.Deadlocks;
import quince.model.internal.Game;
import quince.model.internal.ModelFile;
import quince.model.internal.formats.ModelReader;
import quince.model.internal.json.GameWriter;
import quince.model.internal.json.JsonModel;
import quince.model.internal.json.KripkeWriter;
import quince.model.internal.srml.SrmlFile;
import quince.model.internal.srml.SrmlReader;
import quince.solver.internal.planner.Plans;
import quince.translate.internal.equilibria.Players;

/** A game or Kripke structure. It may be checked many times, also from several threads. */
public final class Model {
  private final String name;
  private final LoadedModel loaded;
  private final List<Warning> warnings;
  private final @Nullable SrmlFile modules;

  /** Where modules choose how to start, equilibria are about a game with a step for that. */
  private final LoadedModel forEquilibria;

  private Model(String name, ModelFile file, @Nullable SrmlFile modules, List<Warning> warnings) {
    this.name = name;
    this.modules = modules;
    this.warnings = List.copyOf(warnings);
    loaded = Plans.load(file);
    forEquilibria =
        modules == null ? loaded : modules.withFirstChoice().map(Plans::load).orElse(loaded);
  }

  /**
   * Reads a JSON, ISPL or SRML file. A program's states are found by the first check.
   *
   * @throws quince.base.InputException if the file cannot be read or is malformed
   */
  public static Model load(Path file) {
    return new Checker().load(file);
  }

  /**
   * Reads the text of such a file.
   *
   * @throws quince.base.InputException if it is malformed
   */
  public static Model parse(String text) {
    return read(warnings -> new Source("model", text), Options.DEFAULT);
  }

  /** Reading has the limits to itself, from when the text has come. */
  static Model read(Function<Consumer<Warning>, Source> text, Options options) {
    List<Warning> found = new ArrayList<>();
    Consumer<Warning> warnings = options.warnings().andThen(found::add);
    Source source = text.apply(warnings);
    SrmlFile modules =
        ModelReader.Format.of(source) == ModelReader.Format.SRML
            ? SrmlReader.read(source, warnings)
            : null;
    return new Model(
        source.name(),
        modules == null ? ModelReader.read(source, options.budget(), warnings) : modules.program(),
        modules,
        found);
  }

  static Model of(Game structure) {
    return new Model("model", new JsonModel(structure), null, List.of());
  }

  /** The formulas in its file, in order. */
  public List<Property> properties() {
    return loaded.file().formulas().stream().map(formula -> new Property(formula, false)).toList();
  }

  /** The Kripke structure under the model, as the text of a JSON model. Agents are left out. */
  public String toKripkeJson() {
    return KripkeWriter.write(structure(Budget.unlimited()), Set.of(), Map.of());
  }

  /** The model as the text of a JSON model, with its agents, actions and observations. */
  public String toJson() {
    return GameWriter.write(structure(Budget.unlimited()));
  }

  Game structure(Budget budget) {
    return new ModelAccess(loaded, Options.DEFAULT.with(draft -> draft.deadlocks = Deadlocks.LOOP))
        .explore(budget)
        .game();
  }

  /** What looked wrong while the file was read. */
  public List<String> warnings() {
    return warnings.stream().map(Warning::message).toList();
  }

  /** The same with their kinds. */
  public List<Warning> diagnostics() {
    return warnings;
  }

  LoadedModel loaded(boolean aboutEquilibria) {
    return aboutEquilibria ? forEquilibria : loaded;
  }

  Players players(SolutionConcept concept) {
    return Players.of(name, forEquilibria.file(), modules, concept);
  }

  boolean hasEnvironmentModule() {
    return modules != null && modules.hasEnvironment();
  }
}

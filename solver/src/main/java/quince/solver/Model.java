package quince.solver;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import quince.base.internal.Budget;
import quince.model.internal.Deadlocks;
import quince.model.internal.Game;
import quince.model.internal.formats.ModelReader;
import quince.model.internal.json.GameWriter;
import quince.model.internal.json.JsonModel;
import quince.model.internal.json.KripkeWriter;
import quince.solver.internal.LoadedModel;
import quince.solver.internal.Options;

/** A game or Kripke structure. It may be checked many times, also from several threads. */
public final class Model {
  private final LoadedModel loaded;
  private final List<String> warnings;

  private Model(LoadedModel loaded, List<String> warnings) {
    this.loaded = loaded;
    this.warnings = List.copyOf(warnings);
  }

  /**
   * Reads a JSON or ISPL file. An ISPL program's states are found by the first check.
   *
   * @throws quince.base.InputException if the file cannot be read or is malformed
   */
  public static Model load(Path file) {
    List<String> warnings = new ArrayList<>();
    return new Model(
        new LoadedModel(ModelReader.read(file, warning -> warnings.add(warning.message()))),
        warnings);
  }

  static Model of(Game structure) {
    return new Model(new LoadedModel(new JsonModel(structure)), List.of());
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
    return loaded.explore(Options.DEFAULT.with(Deadlocks.LOOP), budget, warning -> {}).game();
  }

  /** What looked wrong while the file was read. */
  public List<String> warnings() {
    return warnings;
  }

  LoadedModel loaded() {
    return loaded;
  }
}

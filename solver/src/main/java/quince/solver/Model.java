package quince.solver;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import quince.model.internal.ModelFile;
import quince.solver.internal.LoadedModel;

/** A game or Kripke structure. It may be checked many times, also from several threads. */
public final class Model {
  private final LoadedModel loaded;
  private final List<String> warnings;

  private Model(LoadedModel loaded, List<String> warnings) {
    this.loaded = loaded;
    this.warnings = List.copyOf(warnings);
  }

  /**
   * Reads a JSON or ISPL file. An ISPL program's states are listed by the first check.
   *
   * @throws quince.base.InputException if the file cannot be read or is malformed
   */
  public static Model load(Path file) {
    List<String> warnings = new ArrayList<>();
    return new Model(new LoadedModel(ModelFile.read(file, warnings::add)), warnings);
  }

  /** What looked wrong while the file was read. */
  public List<String> warnings() {
    return warnings;
  }

  LoadedModel loaded() {
    return loaded;
  }
}

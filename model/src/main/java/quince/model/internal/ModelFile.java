package quince.model.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import quince.base.InputException;
import quince.base.internal.Budget;
import quince.base.internal.DeepStack;
import quince.base.internal.Source;
import quince.base.internal.TextFiles;
import quince.logic.internal.Term;
import quince.model.internal.ispl.ProgramReader;
import quince.model.internal.json.JsonModel;

/** A model that has been read and found well formed. Its states need not be listed yet. */
public interface ModelFile {
  /** The model's own formulas, in order. */
  List<Query> queries();

  /** State formulas that a fair play satisfies infinitely often. */
  List<Term> fairness();

  List<String> agentNames();

  Exploration explore(Deadlocks deadlocks, Budget budget, Consumer<String> warnings);

  static ModelFile read(Path file, Consumer<String> warnings) {
    return read(TextFiles.read(file, warnings), warnings);
  }

  /** Picks the format by the name's ending or, where that is unknown, by the first character. */
  static ModelFile read(Source source, Consumer<String> warnings) {
    String name = source.name().toLowerCase(Locale.ROOT);
    boolean json =
        name.endsWith(".json")
            || (!name.endsWith(".ispl") && source.text().stripLeading().startsWith("{"));
    try {
      return DeepStack.call(
          () -> json ? JsonModel.read(source) : ProgramReader.read(source, warnings));
    } catch (StackOverflowError overflow) {
      throw InputException.malformed(source.name() + ": it is nested too deeply");
    }
  }
}

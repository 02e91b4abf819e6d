package quince.model.internal;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import quince.base.internal.Budget;
import quince.base.internal.Source;
import quince.base.internal.TextFiles;
import quince.logic.internal.Term;
import quince.model.internal.ispl.Program;
import quince.model.internal.ispl.ProgramReader;
import quince.model.internal.json.JsonModel;
import quince.model.internal.srml.SrmlReader;

/** A model that has been read and found well formed. Its states need not be listed yet. */
public interface ModelFile {
  /** The model's own formulas, in order. */
  List<Query> queries();

  /** State formulas that a fair play satisfies infinitely often. */
  List<Term> fairness();

  List<String> agentNames();

  /** The names of its propositions. */
  default Set<String> labels() {
    if (this instanceof Program program) {
      return program.propositions().keySet();
    }
    Set<String> labels = new HashSet<>(((JsonModel) this).game().propositions());
    counter().ifPresent(counter -> labels.addAll(counter.labels().keySet()));
    return labels;
  }

  /** The formula without the names that the file's language gives and the model does not list. */
  default Term withoutImplicitNames(Term formula) {
    return formula;
  }

  default Optional<Counter> counter() {
    return Optional.empty();
  }

  /** How the agents that have a preference rank the plays. */
  default Map<String, Preference> preferences() {
    return Map.of();
  }

  Exploration explore(Deadlocks deadlocks, Budget budget, Consumer<String> warnings);

  static ModelFile read(Path file, Consumer<String> warnings) {
    return read(TextFiles.read(file, warnings), warnings);
  }

  /** The formats of models. */
  enum Format {
    JSON,
    ISPL,
    SRML;

    /** By the name's ending or, where that is unknown, by how the text starts. */
    public static Format of(Source source) {
      String name = source.name().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
      if (name.endsWith(".json") || name.endsWith(".ispl")) {
        return name.endsWith(".json") ? JSON : ISPL;
      }
      String first =
          source
              .text()
              .lines()
              .map(String::strip)
              .filter(line -> !line.isEmpty() && !line.startsWith("--"))
              .findFirst()
              .orElse("");
      if (name.endsWith(".srml") || name.endsWith(".rml") || first.startsWith("module")) {
        return SRML;
      }
      return first.matches("(?s)[{/#].*") ? JSON : ISPL;
    }
  }

  static ModelFile read(Source source, Consumer<String> warnings) {
    return read(source, Budget.unlimited(), warnings);
  }

  /** The budget bounds only the work that outgrows the text. */
  static ModelFile read(Source source, Budget budget, Consumer<String> warnings) {
    return switch (Format.of(source)) {
      case JSON -> withClassesSettled(JsonModel.read(source, budget), warnings);
      case ISPL -> ProgramReader.read(source, warnings);
      case SRML -> SrmlReader.read(source, warnings).program();
    };
  }

  private static JsonModel withClassesSettled(JsonModel model, Consumer<String> warnings) {
    Map<String, Preference> preferences = new LinkedHashMap<>(model.preferences());
    preferences.replaceAll((agent, preference) -> preference.over(model.labels(), warnings));
    return new JsonModel(model.game(), model.queries(), model.counter(), preferences);
  }
}

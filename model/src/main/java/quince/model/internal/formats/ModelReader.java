package quince.model.internal.formats;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import quince.base.Warning;
import quince.base.internal.Budget;
import quince.base.internal.Source;
import quince.base.internal.TextFiles;
import quince.model.internal.ModelFile;
import quince.model.internal.Preference;
import quince.model.internal.ispl.ProgramReader;
import quince.model.internal.json.JsonModel;
import quince.model.internal.srml.SrmlReader;

/** Reads a model in whichever format it has. */
public final class ModelReader {
  private ModelReader() {}

  /** The formats of models. */
  public enum Format {
    JSON,
    ISPL,
    SRML;

    /** By the name's ending or, where that is unknown, by how the text starts. */
    public static Format of(Source source) {
      String name = source.name().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
      if (name.endsWith(".json") || name.endsWith(".ispl")) {
        return name.endsWith(".json") ? JSON : ISPL;
      }
      Stream<String> lines = source.text().lines().map(String::strip);
      String first =
          lines.filter(line -> !line.isEmpty() && !line.startsWith("--")).findFirst().orElse("");
      if (name.endsWith(".srml") || name.endsWith(".rml") || first.startsWith("module")) {
        return SRML;
      }
      return first.matches("(?s)[{/#].*") ? JSON : ISPL;
    }
  }

  public static ModelFile read(Path file, Consumer<Warning> warnings) {
    return read(TextFiles.read(file, warnings), warnings);
  }

  public static ModelFile read(Source source, Consumer<Warning> warnings) {
    return read(source, Budget.unlimited(), warnings);
  }

  /** The budget bounds only the work that outgrows the text. */
  public static ModelFile read(Source source, Budget budget, Consumer<Warning> warnings) {
    return switch (Format.of(source)) {
      case JSON -> withClassesSettled(JsonModel.read(source, budget), warnings);
      case ISPL -> ProgramReader.read(source, warnings);
      case SRML -> SrmlReader.read(source, warnings).program();
    };
  }

  private static JsonModel withClassesSettled(JsonModel model, Consumer<Warning> warnings) {
    Map<String, Preference> preferences = new LinkedHashMap<>(model.preferences());
    preferences.replaceAll((agent, preference) -> preference.over(model.labels(), warnings));
    return new JsonModel(model.game(), model.formulas(), model.counter(), preferences);
  }
}

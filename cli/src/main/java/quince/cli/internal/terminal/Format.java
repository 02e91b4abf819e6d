package quince.cli.internal.terminal;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import quince.solver.Diagram;

/** What a command can write, and the extensions that promise it. */
public enum Format {
  JSON("JSON", "json"),
  JSON_LINES("JSON Lines", "jsonl", "ndjson"),
  CSV("CSV", "csv"),
  DOT("DOT", "dot", "gv"),
  SVG("SVG", "svg"),
  HTML("HTML", "html", "htm"),
  HOA("HOA", "hoa"),
  EU("an EU automaton", "eu"),
  TEXT("plain text");

  /** Formats that no command writes. */
  private static final Set<String> FOREIGN =
      Set.of(
          "ispl", "srml", "rml", "pg", "aag", "aig", "smv", "png", "jpg", "jpeg", "gif", "pdf",
          "ps", "eps", "tex", "xml", "yaml", "yml", "tsv", "xls", "xlsx", "zip", "bz2", "xz",
          "zst");

  private final String title;

  @SuppressWarnings("ImmutableEnumChecker") // List.of makes it.
  private final List<String> extensions;

  Format(String title, String... extensions) {
    this.title = title;
    this.extensions = List.of(extensions);
  }

  boolean goesBy(String extension) {
    return extensions.contains(extension);
  }

  /** Whether the extension promises another format. Most, such as txt and out, promise none. */
  public boolean isBeliedBy(String extension) {
    return !goesBy(extension)
        && (FOREIGN.contains(extension)
            || Arrays.stream(values()).anyMatch(other -> other.goesBy(extension)));
  }

  @Override
  public String toString() {
    return title;
  }

  /** For SVG and DOT. */
  public String of(Diagram diagram) {
    return this == SVG ? diagram.toSvg() : diagram.toDot();
  }
}

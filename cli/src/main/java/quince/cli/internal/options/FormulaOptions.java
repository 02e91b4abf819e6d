package quince.cli.internal.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import quince.base.InputException;
import quince.base.Warning;
import quince.base.internal.Source;
import quince.base.internal.TextFiles;
import quince.base.internal.Typography;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.TermReader;

/** The options that give formulas. */
public final class FormulaOptions {
  @Option(
      names = {"-f", "--formula"},
      paramLabel = "FORMULA",
      description = "A formula; may be repeated.")
  private List<String> texts = new ArrayList<>();

  @Option(
      names = "--formulas",
      paramLabel = "FILE",
      description = "A file with one formula a line, and # comments.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--logic",
      paramLabel = "mso",
      description = "The formulas are monadic second-order logic.")
  private TermReader.Syntax syntax = TermReader.Syntax.TEMPORAL;

  public TermReader.Syntax syntax() {
    return syntax;
  }

  boolean isEmpty() {
    return texts.isEmpty() && files.isEmpty();
  }

  /** The formulas, in the order of the command line. */
  public List<NamedFormula> read(CommandSpec command, Consumer<Warning> warnings) {
    List<NamedFormula> queries = new ArrayList<>();
    int text = 0;
    int file = 0;
    for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
      if (option.longestName().equals("--formula")) {
        String name = "formula " + (text + 1);
        queries.add(NamedFormula.written(new Source(name, texts.get(text++)), syntax, () -> name));
      } else if (option.longestName().equals("--formulas")) {
        queries.addAll(lines(TextFiles.read(files.get(file++), warnings)));
      }
    }
    if (queries.isEmpty()) {
      throw InputException.malformed(
          "there is no formula: give one with -f, or a file of them with --formulas");
    }
    return queries;
  }

  private List<NamedFormula> lines(Source file) {
    List<NamedFormula> queries = new ArrayList<>();
    int number = 0;
    for (String line : file.text().split("\n", -1)) {
      Source source = new Source(file.name(), withoutComment(line), ++number);
      if (!Typography.DATA.plain(source.text()).isBlank()) {
        queries.add(
            NamedFormula.written(source, syntax, () -> source.name() + ":" + source.firstLine()));
      }
    }
    return queries;
  }

  private static String withoutComment(String line) {
    boolean quoted = false;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (c == '#' && !quoted) {
        return line.substring(0, i);
      }
      quoted ^= c == '"' || c == '“' || c == '”';
      i += quoted && c == '\\' ? 1 : 0;
    }
    return line;
  }
}

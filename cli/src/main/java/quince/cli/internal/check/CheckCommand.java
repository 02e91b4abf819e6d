package quince.cli.internal.check;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import quince.base.InputException;
import quince.check.Engine;
import quince.cli.internal.options.EvidenceOptions;
import quince.cli.internal.options.ForeignOptions;
import quince.cli.internal.options.HistoriesOption;
import quince.cli.internal.options.ModelOptions;
import quince.cli.internal.options.StrategyOptions;
import quince.cli.internal.terminal.Action;
import quince.cli.internal.terminal.Terminal;
import quince.cli.internal.terminal.Verdicts;
import quince.logic.Semantics;
import quince.solver.Checker;
import quince.solver.Model;
import quince.solver.Property;

/** {@code quince check}. */
@Command(
    name = "check",
    description =
        "Decide whether formulas hold in a model; without -f or --formulas, the model's own.",
    footer =
        "%nExit status: 2 if any verdict is error, else 3 if unknown, else 1 if false, else 0.")
public final class CheckCommand implements Action {
  private static final Pattern WORD =
      Pattern.compile("\"([^\"]*)\"|'([^']*)'|([^\\s\"']+)|(\\s+)|.");

  @Parameters(paramLabel = "MODEL", description = "A .json, .ispl or .srml file.")
  private Path file = Path.of("");

  @Mixin private ModelOptions input = new ModelOptions();

  @Mixin private StrategyOptions strategies = new StrategyOptions();
  @Mixin private HistoriesOption histories = new HistoriesOption();

  @Option(
      names = "--compare",
      description = "Decide one formula under every semantics that applies.")
  private boolean compare;

  @Mixin private EvidenceOptions evidence = new EvidenceOptions();

  @Option(names = "--engine", paramLabel = "NAME", description = "One of ${COMPLETION-CANDIDATES}.")
  private Engine engine = Engine.AUTO;

  @Option(names = "--json", description = "Print one JSON object a line.")
  private boolean json;

  @Option(
      names = "--ltl-translator",
      paramLabel = "COMMAND",
      description = "A command that turns LTL into HOA, such as 'owl ltl2dpa -f %%f'.")
  private @Nullable String translator;

  @Override
  public int run(CommandSpec command, Terminal terminal) {
    List<String> outside = translator == null ? List.of() : words(translator);
    // Any word may name a script.
    outside.stream()
        .map(File::new)
        .filter(File::isFile)
        .forEach(script -> terminal.files.reads(script.toPath()));
    Semantics semantics = histories.applyTo(strategies.semantics());
    Checker checker = input.run.checker(terminal).withSemantics(semantics).withEngine(engine);
    checker = translator == null ? checker : checker.withLtlTranslator(outside);
    Model model = checker.load(file);
    List<Property> properties = input.properties(model, command, terminal);
    Optional<InputException> refusal = ForeignOptions.refusal(command);
    if (refusal.isPresent()) {
      return new Verdicts(terminal, json).refuse(properties, refusal.get());
    }
    if (!compare) {
      return evidence.check(file, model, properties, checker, json, terminal);
    }
    if (!evidence.isEmpty()) {
      throw InputException.malformed(
          "--compare gives only verdicts; pick one semantics for --witness, --explain or --report");
    }
    if (properties.size() != 1 || !semantics.equals(Semantics.CLASSICAL)) {
      throw InputException.malformed(
          "--compare takes one formula, and no option that picks a semantics");
    }
    return Comparison.run(
        model, properties.get(0), json ? checker.withStateCounts() : checker, json, terminal);
  }

  @Override
  public boolean refusesByFormula() {
    return true;
  }

  /** Splits at spaces outside quotes. Nothing else is special. */
  private static List<String> words(String command) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    for (Matcher part = WORD.matcher(command.strip() + " "); part.find(); ) {
      if (part.group(4) != null) {
        words.add(word.toString());
        word.setLength(0);
      } else {
        word.append(
            Stream.of(part.group(1), part.group(2), part.group(3))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(
                    () -> InputException.malformed("--ltl-translator has an unclosed quote")));
      }
    }
    return command.isBlank() ? List.of() : words;
  }
}

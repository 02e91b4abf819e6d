package quince.cli.internal;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import quince.base.internal.TextFiles;
import quince.model.internal.Query;
import quince.solver.internal.Job;
import quince.solver.internal.LoadedModel;
import quince.solver.internal.Options;
import quince.translate.internal.core.PlainModel;
import quince.translate.internal.ltl.LtlTranslator;

/** {@code quince translate}. */
@Command(
    name = "translate",
    description =
        "Print formulas as plain QCTL*, in a JSON Kripke structure on which they have the same verdicts.")
final class TranslateCommand implements Action {
  @Mixin private ModelOptions input = new ModelOptions();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write to this file instead.")
  private @Nullable Path output;

  @Override
  public int run(CommandSpec command, Terminal terminal) {
    Options options = input.options(LtlTranslator.BUILT_IN);
    ReservedOptions.refusal(command)
        .ifPresent(
            refusal -> {
              throw refusal;
            });
    LoadedModel model = input.load(terminal);
    PlainModel plain = new PlainModel();
    Verdicts verdicts = new Verdicts(terminal);
    for (Query query : input.queries(model, command, terminal)) {
      verdicts.note(
          new Job(model, query, options, terminal::warning, terminal::progress)
              .translateInto(plain));
    }
    if (verdicts.status() == 0 && output == null) {
      terminal.result(plain.toJson());
    } else if (verdicts.status() == 0 && output != null) {
      TextFiles.write(output, plain.toJson() + "\n");
    }
    return verdicts.status();
  }
}

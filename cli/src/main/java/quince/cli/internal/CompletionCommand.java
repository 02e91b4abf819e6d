package quince.cli.internal;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import quince.cli.internal.terminal.Action;
import quince.cli.internal.terminal.Terminal;

/** {@code quince completion}. */
@Command(
    description =
        "Print a script that completes commands and options in bash and zsh: source <(quince completion)")
final class CompletionCommand implements Action {
  @Override
  public int run(CommandSpec command, Terminal terminal) {
    terminal.result(AutoComplete.bash("quince", Main.commandLine("")));
    return 0;
  }
}

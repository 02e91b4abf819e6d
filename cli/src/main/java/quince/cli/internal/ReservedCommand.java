package quince.cli.internal;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Unmatched;
import quince.base.InputException;

/** A command that belongs to Quince's interface but does not work yet. It says so. */
@Command(hidden = true)
final class ReservedCommand implements Action {
  static final List<String> NAMES = List.of("equilibrium");

  @Unmatched
  @SuppressWarnings("UnusedVariable") // Lets the command's other options through.
  private List<String> others = new ArrayList<>();

  @Override
  public int run(CommandSpec command, Terminal terminal) {
    throw InputException.unsupported("the command " + command.name() + " is not supported yet");
  }
}

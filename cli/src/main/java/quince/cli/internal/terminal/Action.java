package quince.cli.internal.terminal;

import picocli.CommandLine.Model.CommandSpec;

/** A command whose options have been parsed. */
public interface Action {
  /** Returns the exit status. */
  int run(CommandSpec command, Terminal terminal);

  /** Whether it adds to its output file, instead of replacing it. */
  default boolean appends() {
    return false;
  }

  /** Whether it answers an option of another command with an error for each formula. */
  default boolean refusesByFormula() {
    return false;
  }
}

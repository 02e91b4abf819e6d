package quince.cli.internal;

import picocli.CommandLine.Model.CommandSpec;

/** A command whose options have been parsed. */
interface Action {
  /** Returns the exit status. */
  int run(CommandSpec command, Terminal terminal);
}

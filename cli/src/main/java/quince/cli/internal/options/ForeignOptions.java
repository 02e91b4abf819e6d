package quince.cli.internal.options;

import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import quince.base.InputException;

/**
 * Options of other commands. A command without one takes its default value, and refuses the rest.
 */
public final class ForeignOptions {
  private ForeignOptions() {}

  /** Lets the command parse those among the arguments. Only then are the other commands set up. */
  public static void addTo(CommandSpec command, String[] arguments, Supplier<CommandLine> all) {
    Set<String> unknown =
        Stream.of(arguments)
            .filter(word -> word.startsWith("--"))
            .map(word -> word.split("=", 2)[0])
            .filter(name -> command.findOption(name) == null)
            .collect(Collectors.toSet());
    if (unknown.isEmpty()) {
      return;
    }
    for (CommandLine other : all.get().getSubcommands().values()) {
      for (OptionSpec option : other.getCommandSpec().options()) {
        if (unknown.remove(option.longestName())) {
          Class<?> type =
              option.type().isEnum() || option.type() == boolean.class
                  ? option.type()
                  : String.class;
          command.addOption(
              OptionSpec.builder(option.longestName()).type(type).hidden(true).build());
        }
      }
    }
  }

  /**
   * Why no formula can be checked with the options given, if that is so. The first value of each
   * choice is its default.
   */
  public static Optional<InputException> refusal(CommandSpec command) {
    for (OptionSpec given : command.commandLine().getParseResult().matchedOptions()) {
      boolean choice = given.type().isEnum();
      if (given.hidden()
          && given.userObject() == null
          && !(choice && given.getValue() == given.type().getEnumConstants()[0])) {
        return Optional.of(
            InputException.unsupported(
                given.longestName()
                    + (choice ? " " + given.originalStringValues().get(0) : "")
                    + " does not go with '"
                    + command.name()
                    + "'"));
      }
    }
    return Optional.empty();
  }
}

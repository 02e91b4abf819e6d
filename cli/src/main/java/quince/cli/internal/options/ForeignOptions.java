package quince.cli.internal.options;

import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import quince.base.InputException;
import quince.base.internal.Names;

/**
 * Options of other commands. A command without one takes its default value, and refuses the rest.
 */
public final class ForeignOptions {
  /** An option with its values; the first {@code supported} of them work. No values means any. */
  private record Reserved(String name, Class<?> type, List<String> values, int supported) {}

  private static final List<Reserved> ALL =
      List.of(
          new Reserved("--strategies", String.class, List.of("recall", "memoryless"), 1),
          new Reserved("--histories", String.class, List.of("states", "actions"), 1),
          new Reserved(
              "--semantics",
              String.class,
              List.of("classical", "memoryful", "floating", "elementary", "timeline"),
              1),
          new Reserved("--agents", String.class, List.of(), 0),
          new Reserved("--max-states", String.class, List.of(), 0),
          new Reserved("--max-actions", String.class, List.of(), 0),
          new Reserved("--assume", String.class, List.of(), 0),
          new Reserved("--core", boolean.class, List.of(), 0),
          new Reserved("--memory", String.class, List.of(), 0),
          new Reserved("--witness", String.class, List.of(), 0),
          new Reserved("--report", String.class, List.of(), 0),
          new Reserved("--uniform", boolean.class, List.of(), 0),
          new Reserved("--explain", boolean.class, List.of(), 0),
          new Reserved("--compare", boolean.class, List.of(), 0));

  private ForeignOptions() {}

  public static void addTo(CommandSpec command) {
    for (Reserved option : ALL) {
      if (command.findOption(option.name()) == null) {
        command.addOption(
            OptionSpec.builder(option.name()).type(option.type()).hidden(true).build());
      }
    }
  }

  public static void refuse(CommandSpec command) {
    Optional<InputException> refusal = refusal(command);
    if (refusal.isPresent()) {
      throw refusal.get();
    }
  }

  /** Why no formula can be checked with the options given, if that is so. */
  public static Optional<InputException> refusal(CommandSpec command) {
    InputException refusal = null;
    for (Reserved option : ALL) {
      OptionSpec given = command.commandLine().getParseResult().matchedOption(option.name());
      if (given == null || !given.hidden()) {
        continue;
      }
      String value = option.values().isEmpty() ? "" : given.originalStringValues().get(0);
      int index = option.values().indexOf(value);
      if (index < 0 && !option.values().isEmpty()) {
        throw InputException.malformed(
            option.name() + ": " + Names.unknown("value", value, option.values()));
      }
      if (index < 0 || index >= option.supported()) {
        refusal =
            InputException.unsupported(
                (option.name() + " " + value).strip()
                    + " does not go with '"
                    + command.name()
                    + "'");
      }
    }
    return Optional.ofNullable(refusal);
  }
}

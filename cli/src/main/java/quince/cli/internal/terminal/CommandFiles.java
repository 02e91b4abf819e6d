package quince.cli.internal.terminal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import quince.base.InputException;
import quince.base.internal.Destination;
import quince.base.internal.TextFiles;

/** The files that one run reads and writes. None may be written twice, or both read and written. */
public final class CommandFiles {
  private static final Path STANDARD_INPUT = Path.of("/dev/stdin");

  private final List<Path> inputs = new ArrayList<>();
  private final Map<Output, Destination> outputs = new LinkedHashMap<>();

  /** Checks every file that the command line names. */
  public void admit(CommandSpec command, boolean appends) {
    List<Object> values = new ArrayList<>();
    for (ArgSpec argument : command.args()) {
      Object value = argument.getValue();
      if (value instanceof Collection<?> many) {
        values.addAll(many);
      } else if (value != null) {
        values.add(value);
      }
    }
    // Some commands read standard input without being told to.
    inputs.add(Path.of("-"));
    for (Object value : values) {
      if (value instanceof Path input) {
        reads(input);
      }
    }
    for (Object value : values) {
      if (value instanceof Output output) {
        admit(output, appends);
      }
    }
  }

  /** Adds an input that the command line does not name. */
  public void reads(Path input) {
    if (Destination.isSameFile(Output.STANDARD_FILE, input) && Files.isRegularFile(input)) {
      throw overwritten(Output.STANDARD, input);
    }
    outputs.forEach((output, destination) -> requireApart(output, destination, input));
    inputs.add(input);
  }

  /** Adds an output that the command line does not name. Call it first before the work. */
  public Output writes(Path file) {
    Output output = new Output(file);
    if (!outputs.containsKey(output)) {
      admit(output, false);
    }
    return output;
  }

  private void admit(Output output, boolean appends) {
    if (output.equals(Output.STANDARD)) {
      return;
    }
    Destination destination = Destination.of(output.path());
    inputs.forEach(input -> requireApart(output, destination, input));
    if (output.isStandard() || output.isStandardError()) {
      return;
    }
    outputs.forEach(
        (earlier, taken) -> {
          if (taken.collidesWith(destination)) {
            throw InputException.malformed(
                output + ": another output, " + earlier + ", is the same file; name another");
          }
        });
    if (appends) {
      destination.requireAppendable();
    } else {
      destination.requireWritable();
    }
    outputs.put(output, destination);
  }

  private static void requireApart(Output output, Destination destination, Path input) {
    if (destination.overwrites(TextFiles.isStandardInput(input) ? STANDARD_INPUT : input)) {
      throw overwritten(output, input);
    }
  }

  private static InputException overwritten(Output output, Path input) {
    return InputException.malformed(
        output
            + ": writing there would change "
            + (TextFiles.isStandardInput(input)
                ? "the file on standard input"
                : "the input " + input)
            + "; name another file");
  }

  /** Links are followed anew, since the work may have been long. */
  void write(Output output, String text) {
    if (!outputs.containsKey(output)) {
      throw new IllegalStateException(output + " was not checked before the work");
    }
    Destination destination = Destination.of(output.path());
    inputs.forEach(input -> requireApart(output, destination, input));
    destination.write(text);
  }
}

package quince.cli.internal.terminal;

import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;
import quince.base.internal.Destination;

/**
 * The type of every option that names a file to write; a file to read is a {@link Path}. {@link
 * CommandFiles} checks both before the command runs, and {@link Terminal} writes to nothing else.
 */
public record Output(Path path) {
  public static final Output STANDARD = new Output(Path.of("-"));
  static final Path STANDARD_FILE = Path.of("/dev/stdout");

  /** A lambda in its place would keep all of picocli's converters out of the class archive. */
  public static final class Converter implements ITypeConverter<Output> {
    /** A path forgets its last slash, so that is looked at here. */
    @Override
    public Output convert(String name) {
      if (name.isEmpty() || name.endsWith("/")) {
        throw new TypeConversionException("'" + name + "' is not the name of a file");
      }
      return new Output(Path.of(name));
    }
  }

  /** Whether this is standard output, by any name. */
  public boolean isStandard() {
    return equals(STANDARD) || leadsTo(STANDARD_FILE);
  }

  boolean isStandardError() {
    return leadsTo(Path.of("/dev/stderr"));
  }

  private boolean leadsTo(Path stream) {
    return !Destination.isPacked(path) && Destination.isSameFile(path, stream);
  }

  /** In lower case, and from before any {@code .gz}; empty if there is none. */
  public String extension() {
    String name =
        String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }

  /** The one that the extension names, or else the usual one. */
  public Format format(Format usual, Format... others) {
    return Stream.of(others).filter(other -> other.goesBy(extension())).findFirst().orElse(usual);
  }

  @Override
  public String toString() {
    return equals(STANDARD) ? "standard output" : path.toString();
  }
}

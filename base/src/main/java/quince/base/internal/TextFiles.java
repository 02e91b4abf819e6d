package quince.base.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import quince.base.InputException;
import quince.base.LimitException;
import quince.base.LimitException.Limit;
import quince.base.Warning;

/** The one place where files become text. */
public final class TextFiles {
  private static final int MOST_BYTES = 2_000_000_000;

  private TextFiles() {}

  /**
   * Reads UTF-8, UTF-16 or UTF-32, else Windows-1252 with a warning. The file - is standard input.
   * Line ends become {@code \n}.
   */
  public static Source read(Path file, Consumer<Warning> warnings) {
    return decode(file, bytes(file), warnings);
  }

  /** The file's bytes, unpacked if it is gzipped. */
  public static byte[] bytes(Path file) {
    try {
      byte[] bytes;
      if (isStandardInput(file)) {
        bytes = readAll(file, System.in);
      } else if (Files.isRegularFile(file)) {
        requireRoom(file, Files.size(file));
        bytes = Files.readAllBytes(file);
      } else {
        try (InputStream stream = Files.newInputStream(file)) {
          bytes = readAll(file, stream);
        }
      }
      if (bytes.length < 2 || bytes[0] != 0x1F || bytes[1] != (byte) 0x8B) {
        return bytes;
      }
      try (InputStream packed = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
        return readAll(file, packed);
      }
    } catch (IOException failure) {
      throw failure(file, "read", failure);
    }
  }

  private static byte[] readAll(Path file, InputStream stream) throws IOException {
    byte[] bytes = stream.readNBytes((int) Math.min(MOST_BYTES, room()) + 1);
    requireRoom(file, bytes.length);
    return bytes;
  }

  /** Reading holds the bytes twice, and then what is made of them. */
  private static long room() {
    return Runtime.getRuntime().maxMemory() / 3;
  }

  private static void requireRoom(Path file, long bytes) {
    if (bytes > MOST_BYTES) {
      throw InputException.unsupported(
          name(file) + ": it holds more than 2 GB, which is the limit for a file");
    }
    if (bytes > room()) {
      String cause = name(file) + " is larger than a third of the heap, " + (room() >> 20) + " MB";
      throw new LimitException(Limit.MEMORY, "memory limit reached: " + cause);
    }
  }

  public static boolean isStandardInput(Path file) {
    return file.toString().equals("-");
  }

  /** What messages call the file. */
  public static String name(Path file) {
    return isStandardInput(file) ? "standard input" : file.toString();
  }

  /** For example: f.json: cannot read it: permission denied. */
  public static InputException failure(Path file, String verb, IOException cause) {
    return InputException.malformed(name(file) + ": cannot " + verb + " it: " + describe(cause));
  }

  public static Source decode(Path file, byte[] bytes, Consumer<Warning> warnings) {
    String text;
    try {
      text = detect(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUnicode) {
      String message = name(file) + ": not valid UTF-8, so read as Windows-1252";
      warnings.accept(new Warning(Warning.Kind.READING, message));
      text = new String(bytes, Charset.forName("windows-1252"));
    }
    // Marks of the encoding, and DOS's mark of the end.
    int from = text.startsWith("\uFEFF") ? 1 : 0;
    text = text.substring(from, text.length() - (text.endsWith("\032") ? 1 : 0));
    return new Source(name(file), text.replace("\r\n", "\n").replace('\r', '\n'));
  }

  private static Charset detect(byte[] bytes) {
    if (bytes.length < 2) {
      return StandardCharsets.UTF_8;
    }
    if (bytes.length >= 4 && (bytes[0] | bytes[1]) == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (bytes.length >= 4 && (bytes[2] | bytes[3]) == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
      return StandardCharsets.UTF_16BE;
    }
    if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
      return StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }

  static String describe(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    return String.valueOf(
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage());
  }
}

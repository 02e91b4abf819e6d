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
import java.nio.file.StandardCopyOption;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import quince.base.InputException;

/** The one place where files become text, and text becomes files. */
public final class TextFiles {
  private TextFiles() {}

  /**
   * Reads UTF-8 or UTF-16, else Windows-1252 with a warning. The file - is standard input. Line
   * ends become {@code \n}.
   */
  public static Source read(Path file, Consumer<String> warnings) {
    return decode(file, bytes(file), warnings);
  }

  /** The file's bytes, unpacked if it is gzipped. */
  public static byte[] bytes(Path file) {
    try {
      byte[] bytes =
          file.toString().equals("-") ? System.in.readAllBytes() : Files.readAllBytes(file);
      if (bytes.length < 2 || bytes[0] != 0x1F || bytes[1] != (byte) 0x8B) {
        return bytes;
      }
      try (InputStream packed = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
        return packed.readAllBytes();
      }
    } catch (IOException failure) {
      throw InputException.malformed(file + ": cannot read it: " + describe(failure));
    }
  }

  public static Source decode(Path file, byte[] bytes, Consumer<String> warnings) {
    String text;
    try {
      text = detect(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUnicode) {
      warnings.accept(file + ": not valid UTF-8, so read as Windows-1252");
      text = new String(bytes, Charset.forName("windows-1252"));
    }
    text = text.startsWith("\uFEFF") ? text.substring(1) : text;
    return new Source(
        file.toString().equals("-") ? "standard input" : file.toString(),
        text.replace("\r\n", "\n").replace('\r', '\n'));
  }

  private static Charset detect(byte[] bytes) {
    if (bytes.length < 2) {
      return StandardCharsets.UTF_8;
    }
    if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
      return StandardCharsets.UTF_16BE;
    }
    if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
      return StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }

  /** Writes the file whole or not at all. */
  public static void write(Path file, String text) {
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        Files.writeString(file, text); // A device or a pipe must not be replaced.
      } else {
        replace(Files.exists(file) ? file.toRealPath() : file, text);
      }
    } catch (IOException failure) {
      throw InputException.malformed(file + ": cannot write it: " + describe(failure));
    }
  }

  private static void replace(Path file, String text) throws IOException {
    Path draft = file.resolveSibling(".quince-" + ProcessHandle.current().pid() + ".tmp");
    try {
      Files.writeString(draft, text);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static String describe(IOException failure) {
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

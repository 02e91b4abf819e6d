package quince.base.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.GZIPOutputStream;

/** Where a path leads when it is written to. This is the one place where text becomes files. */
public record Destination(Path name, Path place, Kind kind) {
  private static final FileAttribute<?> OWNER_ONLY =
      PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"));

  /** What is there now. */
  public enum Kind {
    NEW_FILE,
    OLD_FILE,
    /** A device, a pipe or an open descriptor, which must not be replaced. */
    STREAM
  }

  /** Follows links, also to a file that is not there yet. */
  public static Destination of(Path name) {
    try {
      Kind kind = kindOf(name);
      Path place = name.toAbsolutePath();
      while (kind != Kind.STREAM) {
        Path folder = place.resolveSibling("").toRealPath();
        place = folder.resolve(place.getFileName());
        if (folder.endsWith("fd") && (folder.startsWith("/proc") || folder.startsWith("/dev"))) {
          requireOpenForWriting(place);
          kind = Kind.STREAM;
        } else if (Files.isSymbolicLink(place)) {
          place = folder.resolve(Files.readSymbolicLink(place));
        } else {
          break;
        }
      }
      return new Destination(name, place, kind);
    } catch (IOException failure) {
      throw TextFiles.failure(name, "write", failure);
    }
  }

  /** Linux would open a descriptor's file anew, even one of the jars that Java is reading. */
  private static void requireOpenForWriting(Path descriptor) throws IOException {
    if (!Files.getPosixFilePermissions(descriptor, LinkOption.NOFOLLOW_LINKS)
        .contains(PosixFilePermission.OWNER_WRITE)) {
      throw new IOException("the descriptor is not open for writing");
    }
  }

  /** A loop of links fails here. */
  private static Kind kindOf(Path name) throws IOException {
    try {
      BasicFileAttributes found = Files.readAttributes(name, BasicFileAttributes.class);
      if (found.isDirectory()) {
        throw new IOException("it is a folder");
      }
      return found.isRegularFile() ? Kind.OLD_FILE : Kind.STREAM;
    } catch (NoSuchFileException absent) {
      return Kind.NEW_FILE;
    }
  }

  /** Whether writing here changes that file. Devices and pipes hold nothing that could be lost. */
  public boolean overwrites(Path file) {
    return Files.isRegularFile(place) && isSameFile(place, file);
  }

  /** Whether writing to one of the two would undo writing to the other. */
  public boolean collidesWith(Destination other) {
    return (kind != Kind.STREAM || other.kind != Kind.STREAM)
        && (place.equals(other.place) || overwrites(other.place));
  }

  /** Whether both exist and are one file, through links of either sort. */
  public static boolean isSameFile(Path one, Path other) {
    try {
      return Files.exists(one) && Files.isSameFile(one, other);
    } catch (IOException absent) {
      return false;
    }
  }

  /** Fails as {@link #write} would, but changes nothing and opens no pipe. */
  public void requireWritable() {
    requireAppendable();
    if (kind == Kind.OLD_FILE) {
      tryFolder();
    }
  }

  /** The same for a file that is only added to, and so needs no draft beside it. */
  public void requireAppendable() {
    if (kind == Kind.NEW_FILE) {
      tryFolder();
    } else if (!Files.isWritable(place)) {
      throw TextFiles.failure(name, "write", new AccessDeniedException(name.toString()));
    }
  }

  private void tryFolder() {
    try {
      Files.delete(Files.createFile(draft()));
    } catch (IOException failure) {
      String cause = "its folder takes no new file: " + TextFiles.describe(failure);
      throw TextFiles.failure(name, "write", new IOException(cause, failure));
    }
  }

  private Path draft() {
    return place.resolveSibling(
        ".quince-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
  }

  /** Whether a file of this name is written gzipped. */
  public static boolean isPacked(Path name) {
    return name.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
  }

  /** Writes a file whole or not at all. One that is replaced keeps its mode. */
  public void write(String text) {
    try {
      if (kind == Kind.STREAM) {
        append(place, text);
      } else {
        replace(text);
      }
    } catch (IOException failure) {
      throw TextFiles.failure(name, "write", failure);
    }
  }

  private void append(Path file, String text) throws IOException {
    ByteBuffer encoded = StandardCharsets.UTF_8.newEncoder().encode(CharBuffer.wrap(text));
    try (OutputStream plain = Files.newOutputStream(file, StandardOpenOption.APPEND);
        OutputStream bytes = isPacked(name) ? new GZIPOutputStream(plain) : plain) {
      bytes.write(encoded.array(), encoded.arrayOffset(), encoded.limit());
    }
  }

  private void replace(String text) throws IOException {
    PosixFileAttributeView old =
        kind == Kind.OLD_FILE
            ? Files.getFileAttributeView(place, PosixFileAttributeView.class)
            : null;
    Path draft = old == null ? Files.createFile(draft()) : Files.createFile(draft(), OWNER_ONLY);
    try {
      append(draft, text);
      if (old != null) {
        inherit(draft, old.readAttributes());
      }
      Files.move(draft, place, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void inherit(Path draft, PosixFileAttributes old) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    try {
      view.setGroup(old.group());
      view.setOwner(old.owner());
    } catch (FileSystemException notAllowed) {
      // Only root may give a file away.
    }
    if (!view.readAttributes().permissions().equals(old.permissions())) {
      view.setPermissions(old.permissions());
    }
  }
}

package quince.cli.internal.batch;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import quince.base.InputException;
import quince.solver.Verdict;

/**
 * The results of a batch, which are also its only state. A job counts once all its rows are there;
 * what a kill left of a job is cut off.
 */
final class ResultFile implements AutoCloseable {
  private final Path file;
  private final Rows format;
  private final FileChannel channel;
  private final Map<String, Set<Verdict>> finished = new HashMap<>();

  private ResultFile(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
    format = Rows.of(file);
  }

  static ResultFile open(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw InputException.malformed(
          file + ": results need a regular file; without -o they are printed");
    }
    ResultFile results =
        new ResultFile(
            file,
            FileChannel.open(
                file,
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE));
    try {
      results.lock();
      results.resume();
      return results;
    } catch (InputException | IOException failure) {
      results.close();
      throw failure;
    }
  }

  /** The verdicts of the jobs that the file had when it was opened. */
  Map<String, Set<Verdict>> finished() {
    return finished;
  }

  private void lock() throws IOException {
    try {
      if (channel.tryLock() != null) {
        return;
      }
    } catch (OverlappingFileLockException inThisProcess) {
      // The same refusal follows.
    }
    throw InputException.malformed(file + ": another batch is writing to it");
  }

  private void resume() throws IOException {
    InputStream bytes = new BufferedInputStream(Channels.newInputStream(channel));
    ByteArrayOutputStream pending = new ByteArrayOutputStream();
    List<Rows.Head> open = new ArrayList<>();
    long read = 0;
    long whole = 0;
    int number = 1;
    for (int next = bytes.read(); next >= 0; next = bytes.read()) {
      read++;
      if (next != '\n') {
        pending.write(next);
      } else {
        take(pending.toString(StandardCharsets.UTF_8), number++, open);
        pending.reset();
        whole = open.isEmpty() ? read : whole;
      }
    }
    String rest = pending.toString(StandardCharsets.UTF_8);
    boolean inHeader = number == 1 && format == Rows.CSV;
    if (!rest.isEmpty() && !(inHeader ? format.header().startsWith(rest) : format.canStart(rest))) {
      throw foreign(number);
    }
    channel.truncate(whole).position(whole);
    write(whole == 0 ? format.header() : "");
  }

  /** {@code open} holds the rows of a job that is not complete yet. */
  private void take(String text, int number, List<Rows.Head> open) {
    String line = number == 1 ? text.replace("\uFEFF", "") : text;
    if (number == 1 && format == Rows.CSV) {
      if (!line.strip().equals(format.header().strip())) {
        throw foreign(number);
      }
    } else if (!line.isBlank()) {
      Rows.Head head = format.head(line).orElseThrow(() -> foreign(number));
      if (head.part() != open.size() + 1
          || (!open.isEmpty() && !open.get(0).job().equals(head.job()))) {
        throw error(
            number,
            "the rows of a job are out of order or incomplete; delete all of that job's rows, and it runs again");
      }
      open.add(head);
      if (head.part() == head.parts()) {
        finished.put(head.job(), open.stream().map(Rows.Head::verdict).collect(Collectors.toSet()));
        open.clear();
      }
    }
  }

  private InputException foreign(int number) {
    return error(
        number, "this is not what a batch writes, so the file is left as it is; name another");
  }

  private InputException error(int line, String cause) {
    return InputException.malformed(cause).at(file + ":" + line);
  }

  void add(Task task, List<JobVerdict> answers) throws IOException {
    write(String.join("\n", format.lines(task, answers)) + "\n");
  }

  private void write(String text) throws IOException {
    for (ByteBuffer bytes = StandardCharsets.UTF_8.encode(text); bytes.hasRemaining(); ) {
      channel.write(bytes);
    }
    channel.force(false);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}

package quince.cli.internal.batch;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quince.base.Warning;
import quince.base.internal.Names;
import quince.base.internal.Source;
import quince.base.internal.TextFiles;
import quince.base.internal.json.JsonCursor;
import quince.base.internal.json.JsonCursor.Text;
import quince.base.internal.json.JsonText;

/** A file of jobs. Each entry stands for all combinations of its models, formulas and variants. */
public final class JobFile {
  private static final int USUAL_SECONDS = 60;
  private static final int USUAL_MEGABYTES = 2048;
  private static final int LEAST_MEGABYTES = 32;
  private static final int MOST_JOBS = 1_000_000;
  private static final int ID_BYTES = 10;
  private static final List<String> ON_MODELS = List.of("check", "equilibrium");
  private static final List<String> COMMANDS =
      List.of("check", "equilibrium", "sat", "valid", "equivalent");
  private static final List<String> ENTRY_KEYS =
      List.of("command", "models", "formulas", "options", "variants", "timeout", "memory");
  private static final Set<String> READING = Set.of("--formulas", "--complete", "--profile");
  private static final Set<String> WRITING =
      Set.of("--witness", "--report", "--model-out", "--print-formula", "--help", "-h");
  private static final Set<String> SET_BY_BATCH = Set.of("--timeout", "--json", "--sequential");

  private final Source source;
  private final Path folder;
  private final JsonCursor json;
  private final Entry defaults = new Entry();
  private final Map<String, String> digests = new HashMap<>();
  private final Map<String, Task> tasks = new LinkedHashMap<>();
  private double combinations;

  /** Limits that are not given are 0. */
  private static final class Entry {
    int offset;
    @Nullable Text command;
    List<Text> models = List.of();
    List<Text> formulas = List.of();
    List<Text> options = List.of();
    List<List<Text>> variants = List.of();
    int seconds;
    int megabytes;
  }

  private JobFile(Source source, Path folder) {
    this.source = source;
    this.folder = folder;
    json = new JsonCursor(source);
  }

  public static JobFile read(Path file, Consumer<Warning> warnings) {
    JobFile jobs =
        new JobFile(TextFiles.read(file, warnings), file.toAbsolutePath().resolveSibling(""));
    jobs.readEntries().forEach(jobs::expand);
    return jobs;
  }

  /** Where the names of files start from. */
  public Path folder() {
    return folder;
  }

  /** Each job once. */
  public List<Task> tasks() {
    return List.copyOf(tasks.values());
  }

  private List<Entry> readEntries() {
    List<Entry> entries = new ArrayList<>();
    defaults.seconds = USUAL_SECONDS;
    defaults.megabytes = USUAL_MEGABYTES;
    json.object(
        "a file of jobs",
        "key",
        key -> {
          switch (key.value()) {
            case "jobs" -> entries.addAll(json.list("'jobs'", this::readEntry));
            case "timeout", "memory" -> readMember(defaults, key);
            case "description", "$schema" -> json.texts(Names.quote(key.value()));
            default ->
                throw json.unknownKey(key, List.of("jobs", "timeout", "memory", "description"));
          }
        });
    json.end();
    if (entries.isEmpty()) {
      throw source.error(0, "there are no 'jobs'");
    }

    return entries;
  }

  private Entry readEntry() {
    Entry entry = new Entry();
    entry.offset = json.offset();
    json.object("a job", "key", key -> readMember(entry, key));
    combinations +=
        (double) Math.max(1, entry.models.size())
            * Math.max(1, entry.formulas.size())
            * Math.max(1, entry.variants.size());
    if (combinations > MOST_JOBS) {
      throw source.error(
          entry.offset, "this makes more than " + MOST_JOBS + " jobs; split the file");
    }
    return entry;
  }

  private void readMember(Entry entry, Text key) {
    switch (key.value()) {
      case "command" -> entry.command = json.text("'command'");
      case "models" -> entry.models = json.texts("'models'");
      case "formulas" -> entry.formulas = json.texts("'formulas'");
      case "options" -> entry.options = json.texts("'options'");
      case "variants" -> entry.variants = json.list("'variants'", () -> json.texts("a variant"));
      case "timeout" -> entry.seconds = json.number("'timeout'", 1, Integer.MAX_VALUE);
      case "memory" ->
          entry.megabytes = json.number("'memory'", LEAST_MEGABYTES, Integer.MAX_VALUE);
      default -> throw json.unknownKey(key, ENTRY_KEYS);
    }
  }

  private void expand(Entry entry) {
    String command = entry.command == null ? "check" : entry.command.value();
    if (!COMMANDS.contains(command)) {
      throw source.error(
          requireNonNull(entry.command).offset(),
          "a job's command is one of " + String.join(", ", COMMANDS));
    }
    if (ON_MODELS.contains(command) == entry.models.isEmpty()) {
      throw source.error(
          entry.offset,
          command + (entry.models.isEmpty() ? " needs 'models'" : " takes no 'models'"));
    }
    Text none = new Text("", entry.offset);
    for (Text formula : entry.formulas) {
      if (formula.value().isBlank()) {
        throw source.error(formula.offset(), "this formula is empty");
      }
    }
    for (Text model : orElse(entry.models, none)) {
      for (Text formula : orElse(entry.formulas, none)) {
        for (List<Text> variant : orElse(entry.variants, List.of())) {
          add(
              entry,
              command,
              model,
              formula.value(),
              Stream.concat(entry.options.stream(), variant.stream()).toList());
        }
      }
    }
  }

  private static <T> List<T> orElse(List<T> given, T only) {
    return given.isEmpty() ? List.of(only) : given;
  }

  private void add(Entry entry, String command, Text model, String formula, List<Text> words) {
    List<Text> inputs = new ArrayList<>(entry.models.isEmpty() ? List.of() : List.of(model));
    inputs.addAll(filesIn(words));
    List<String> options = words.stream().map(Text::value).toList();
    int seconds = entry.seconds > 0 ? entry.seconds : defaults.seconds;
    int megabytes = entry.megabytes > 0 ? entry.megabytes : defaults.megabytes;
    String question =
        JsonText.of(
            List.of(
                command,
                model.value(),
                formula,
                options,
                seconds,
                megabytes,
                inputs.stream().map(this::digest).toList()));
    // The letter keeps spreadsheets from reading the id as a number.
    String id =
        "j"
            + HexFormat.of()
                .formatHex(sha256().digest(question.getBytes(StandardCharsets.UTF_8)), 0, ID_BYTES);
    tasks.putIfAbsent(
        id,
        new Task(
            id,
            command,
            model.value(),
            formula,
            options,
            inputs.stream().map(Text::value).toList(),
            seconds,
            megabytes));
  }

  /** The files that the options read. */
  private List<Text> filesIn(List<Text> words) {
    List<Text> files = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      Text word = words.get(i);
      String[] parts = word.value().split("=", 2);
      if (WRITING.contains(parts[0]) || SET_BY_BATCH.contains(parts[0])) {
        throw source.error(
            word.offset(),
            parts[0]
                + (WRITING.contains(parts[0])
                    ? " does not go with a batch, which gives only verdicts"
                    : " is set by the batch; a job has the keys 'timeout' and 'memory'"));
      }
      if (READING.contains(parts[0]) && (parts.length > 1 || i + 1 < words.size())) {
        files.add(parts.length > 1 ? new Text(parts[1], word.offset()) : words.get(i + 1));
      }
    }
    return files;
  }

  private String digest(Text file) {
    return digests.computeIfAbsent(
        file.value(),
        name -> {
          MessageDigest digest = sha256();
          try {
            if (!Files.isRegularFile(folder.resolve(name))) {
              throw source.error(
                  file.offset(),
                  "there is no file "
                      + Names.quote(name)
                      + "; names start from the folder of the job file");
            }
            try (InputStream bytes =
                new DigestInputStream(Files.newInputStream(folder.resolve(name)), digest)) {
              bytes.transferTo(OutputStream.nullOutputStream());
            }
          } catch (InvalidPathException bad) {
            throw source.error(file.offset(), "this cannot be the name of a file");
          } catch (IOException failure) {
            throw TextFiles.failure(folder.resolve(name), "read", failure);
          }
          return HexFormat.of().formatHex(digest.digest());
        });
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}

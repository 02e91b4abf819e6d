package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quince.base.internal.Source;
import quince.base.internal.json.JsonCursor;
import quince.cli.internal.batch.JobFile;
import quince.cli.internal.batch.JobVerdict;
import quince.cli.internal.batch.Runner;
import quince.cli.internal.batch.Schedule;
import quince.cli.internal.batch.Task;
import quince.cli.internal.batch.Workers;
import quince.solver.Verdict;

@Timeout(300)
class BatchTest {
  @TempDir private Path folder;

  private Path jobs(String entries) throws IOException {
    Files.copy(Run.example("shell-game.json"), folder.resolve("shell game.json"));
    return Files.writeString(
        folder.resolve("jobs.json"),
        ("{'memory': 128, 'jobs': [" + entries + "]}").replace('\'', '"'));
  }

  private static List<String> fields(String rows, String... names) {
    return rows.lines()
        .map(line -> JsonCursor.scalars(new Source("row", line), "a row"))
        .map(row -> Stream.of(names).map(row::get).collect(Collectors.joining(" ")))
        .toList();
  }

  @Test
  void entriesMultiplyOutAndAFailureTakesNoOtherDown() throws IOException {
    Files.writeString(folder.resolve("broken.json"), "{");
    Files.writeString(
        folder.resolve("long.ispl"),
        """
    Agent P Vars: x : 0..1000000000; end Vars Actions = {go}; Protocol: Other : {go}; end Protocol
    Evolution: x = x + 1 if x < 1000000000; end Evolution end Agent
    Evaluation far if P.x = 1000000000; end Evaluation InitStates P.x = 0; end InitStates
    Formulae EF far; end Formulae""");
    var run =
        Run.of(
            "batch",
            jobs(
                """
        {'models': 'long.ispl', 'options': '--engine=product', 'memory': 32},
                {'models': 'long.ispl', 'options': '--engine=symbolic', 'timeout': 1},
        {'models': ['broken.json', 'shell game.json']},
        {'models': 'shell game.json', 'formulas': ['<<player>> F won', 'F ('], 'options': '--uniform', 'variants': [[], ['--memory', '1']]},
        {'command': 'sat', 'formulas': 'p', 'options': '--nonsense'}
        """));
    assertThat(fields(run.out(), "command", "model", "part", "verdict"))
        .containsExactlyInAnyOrder(
            "check long.ispl 1 unknown",
            "check long.ispl 1 unknown",
            "check broken.json 1 error",
            "check shell game.json 1 true",
            "check shell game.json 2 false",
            "check shell game.json 1 true",
            "check shell game.json 1 false",
            "check shell game.json 1 error",
            "check shell game.json 1 error",
            "sat  1 error");
    assertThat(run.out())
        .contains(
            "memory limit reached",
            "time limit reached",
            "broken.json:1:2: not valid JSON",
            "--nonsense");
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void aJobThatIgnoresItsTimeIsStopped() throws IOException, InterruptedException {
    assumeTrue(new File("/usr/bin/mkfifo").canExecute());
    new ProcessBuilder("/usr/bin/mkfifo", folder.resolve("pipe").toString()).start().waitFor();
    var task = new Task("j0", "check", "pipe", "p", List.of(), List.of(), 1, 64);
    try (var workers =
        Workers.local(JobFile.read(jobs("{'command': 'sat', 'formulas': 'p'}"), warning -> {}))) {
      assertThat(workers.run(task))
          .singleElement()
          .asString()
          .contains("unknown", "had to be stopped");
    }
  }

  @Test
  void aKilledRunResumesWithNothingLostOrDoubled() throws Exception {
    var formulas = IntStream.range(0, 150).mapToObj(steps -> "EX ".repeat(steps) + "won").toList();
    var jobs =
        jobs(
            "{'models': 'shell game.json', 'formulas': ['" + String.join("', '", formulas) + "']}");
    var results = folder.resolve("results.jsonl");
    var first = Run.process("-Xmx128m", "batch", jobs, "-o", results).inheritIO().start();
    while (first.isAlive() && (!Files.exists(results) || Files.size(results) < 2000)) {
      Thread.sleep(2);
    }
    var workers = first.descendants().toList();
    first.destroyForcibly().waitFor();
    assertThat(workers).isNotEmpty().allSatisfy(worker -> worker.onExit().get());
    var before = Files.readString(results);
    assertThat(before.lines().count()).isBetween(1L, 149L);
    Run.of("batch", jobs, "-o", results);
    assertThat(results).content().startsWith(before.substring(0, before.lastIndexOf('\n')));
    var direct =
        Run.of(
            Stream.concat(
                    Stream.of("check", folder.resolve("shell game.json")),
                    formulas.stream().map(formula -> "-f=" + formula))
                .toArray());
    assertThat(fields(Files.readString(results), "verdict", "formula"))
        .containsExactlyInAnyOrderElementsOf(direct.out().replace('\t', ' ').lines().toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"results.jsonl", "results.CSV"})
  void aFileCutAtAnyByteIsMadeWhole(String name) throws IOException {
    var tasks =
        List.of(
            new Task("j1", "sat", "", "", List.of(), List.of(), 1, 64),
            new Task("j2", "sat", "", "", List.of("--core"), List.of(), 1, 64));
    var answer = new JobVerdict(Verdict.SAT, "=\"é}\",\n", "", "eu", 0, "");
    var runner =
        new Runner() {
          @Override
          public List<JobVerdict> run(Task task) {
            return List.of(answer, answer);
          }

          @Override
          public void close() {}
        };
    var results = folder.resolve(name);
    new Schedule(tasks, results, line -> {}, line -> {}).run(1, runner);
    var whole = Files.readAllBytes(results);
    for (int length = 0; length <= whole.length; length++) {
      Files.write(results, Arrays.copyOf(whole, length));
      assertThat(new Schedule(tasks, results, line -> {}, line -> {}).run(1, runner))
          .containsExactly(Verdict.SAT);
      assertThat(results).as("cut at " + length).hasBinaryContent(whole);
    }
    assertThat(results)
        .content(StandardCharsets.UTF_8)
        .contains(
            name.endsWith("CSV")
                ? "j2,1,2,sat,sat,,\"'=\"\"é}\"\", \",'--core,"
                : "\"formula\":\"=\\\"é}\\\",\\n\"");
  }

  @Test
  void aChangedModelIsCheckedAgain() throws IOException {
    var jobs = jobs("{'models': 'shell game.json', 'formulas': 'EF won'}");
    var results = folder.resolve("results.csv");
    assertThat(Run.of("batch", jobs, "-o", results).status()).isZero();
    Files.writeString(
        folder.resolve("shell game.json"),
        Files.readString(Run.example("shell-game.json"))
            .replace("\"to\": \"won\"", "\"to\": \"table\""));
    var again = Run.of("batch", jobs, "-o", results);
    assertThat(again.err()).contains("keeps the results of 1 jobs", "1 run now");
    assertThat(again.status()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"notes.txt; my notes", "data.csv; name,age", "data.jsonl; {\"job\": \"baker\"}"})
  void otherFilesAreLeftAlone(String name, String text) throws IOException {
    var jobs = jobs("{'command': 'sat', 'formulas': 'p'}");
    for (String content : List.of(text, text + "\n")) {
      var file = Files.writeString(folder.resolve(name), content);
      assertThat(Run.of("batch", jobs, "-o", file).err())
          .contains(name + ":1: this is not what a batch writes");
      assertThat(file).hasContent(content);
    }
  }

  @Test
  void twoRunsCannotShareAFile() throws IOException {
    var results = folder.resolve("results.jsonl");
    try (var channel =
        FileChannel.open(results, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      channel.lock();
      assertThat(Run.of("batch", jobs("{'command': 'sat', 'formulas': 'p'}"), "-o", results).err())
          .contains("another batch");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      {'model': 'shell game.json'} ; 1:27: unknown key 'model'
      {'models': 'none.json'} ; 1:37: there is no file 'none.json'
      {'formulas': 'p'} ; 1:26: check needs 'models'
      {'command': 'simulate'} ; 1:38: a job's command is one of
      {'command': 'sat', 'options': ['--model-out=m.json']} ; 1:57: --model-out does not go with a batch
      {'command': 'sat', 'timeout': 0} ; 1:56: 'timeout' must be a whole number from 1
      """)
  void aBadJobFileRunsNothing(String entry, String cause) throws IOException {
    assertThat(Run.of("batch", jobs(entry), "-o", folder.resolve("results.csv")).err())
        .contains("jobs.json:" + cause);
    assertThat(folder.resolve("results.csv")).doesNotExist();
  }

  @Test
  void aCountermodelStaysWithItsVerdict() throws IOException {
    var rows =
        fields(
            Run.of("batch", jobs("{'command': 'valid', 'options': ['-f', 'AX p', '-f', 'true']}"))
                .out(),
            "verdict",
            "remarks");
    assertThat(rows.get(0)).startsWith("false {");
    assertThat(rows.get(1)).isEqualTo("true ");
  }
}

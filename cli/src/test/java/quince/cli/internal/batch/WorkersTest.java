package quince.cli.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import quince.cli.internal.WorkerMain;
import quince.solver.Verdict;

@Timeout(300)
class WorkersTest {
  @TempDir private Path folder;
  private final List<String> remarks = new ArrayList<>();

  private static Task task(String id, List<String> inputs, int megabytes) {
    return new Task(id, "sat", "", "p", List.of(), inputs, 60, megabytes);
  }

  private Set<Verdict> run(Workers workers, Task... tasks) {
    try (workers) {
      return new Schedule(List.of(tasks), folder.resolve("results.jsonl"), line -> {}, remarks::add)
          .run(1, workers);
    }
  }

  @Test
  void aJobWhoseWorkerLacksClassesIsLeftForTheNextRun() throws URISyntaxException {
    var task = task("j1", List.of(), 64);
    var withoutLibraries =
        Path.of(WorkerMain.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    assertThat(run(new Workers(folder, List.of(folder)), task)).containsExactly(Verdict.UNKNOWN);
    assertThat(run(new Workers(folder, List.of(withoutLibraries)), task))
        .containsExactly(Verdict.UNKNOWN);
    assertThat(folder.resolve("results.jsonl")).isEmptyFile();
    assertThat(remarks.get(0))
        .contains("job j1 could not start", "ended with status 1", "WorkerMain");
    assertThat(remarks.get(2)).contains("job j1 could not start", "lacks the class");
    assertThat(run(new Workers(folder), task)).containsExactly(Verdict.SAT);
  }

  @Test
  void aJobThatCannotStartHoldsUpNoOther() {
    run(
        new Workers(folder),
        task("j1", List.of(), Integer.MAX_VALUE),
        task("j2", List.of("gone.txt"), 64),
        task("j3", List.of(), 64));
    assertThat(folder.resolve("results.jsonl")).content().hasLineCount(1).contains("j3");
    assertThat(remarks).last().asString().startsWith("3 jobs: 1 run now, 0 before, 2 not started");
  }

  /** Under YARN, an executor's loader lists links in the container's folder. */
  @Test
  void theClassPathIsThatOfTheLoader() throws IOException {
    var jar = folder.resolve("container 1/quince cli.jar");
    try (var loader = new URLClassLoader(new URL[] {jar.toUri().toURL()})) {
      assertThat(Workers.classPath(loader)).containsExactly(jar);
    }
  }
}

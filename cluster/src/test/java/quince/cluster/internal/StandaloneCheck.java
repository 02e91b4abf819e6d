package quince.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import quince.cli.internal.Main;

/** A real standalone master with two workers, all on the loopback address. */
class StandaloneCheck {
  private static final String LOOPBACK = "127.0.0.1";
  private static final Path HOME = Path.of("target/spark").toAbsolutePath();
  private static final Path LOGS = Path.of("target").toAbsolutePath();

  @TempDir private Path folder;
  private final List<Process> started = new ArrayList<>();

  @AfterEach
  void stop() {
    started.forEach(StandaloneCheck::kill);
  }

  private static void kill(Process process) {
    Stream.concat(Stream.of(process.toHandle()), process.descendants())
        .toList()
        .forEach(ProcessHandle::destroyForcibly);
  }

  private Process start(String name, String main, Object... arguments) throws IOException {
    var command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx600m",
                "-XX:TieredStopAtLevel=1",
                "-Dspark.master.rest.enabled=false",
                "-cp",
                HOME + "/jars/*",
                "org.apache.spark.deploy." + main));
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    var builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(LOGS.resolve(name + ".log").toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                HOME.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                LOOPBACK,
                "SPARK_LOCAL_DIRS",
                folder.toString()));
    started.add(builder.start());
    return started.get(started.size() - 1);
  }

  private static String log(String name) throws IOException {
    return Files.readString(LOGS.resolve(name + ".log"));
  }

  private void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      assertThat(started).as("see the logs in " + LOGS).allMatch(Process::isAlive);
      Thread.sleep(50);
    }
  }

  /**
   * Jobs with different heaps cannot share a process, so a new process shows that a job has just
   * begun.
   */
  private Path jobs() throws IOException {
    for (String model :
        List.of("matching-pennies.json", "bit-transmission.ispl", "shell-game.json")) {
      Files.copy(Path.of("../examples", model), folder.resolve(model));
    }
    Files.writeString(folder.resolve("broken.json"), "{");
    var entries =
        new ArrayList<>(
            List.of(
                "{'models': ['../matching-pennies.json', '../bit-transmission.ispl', '../broken.json']}",
                // No machine has this heap, so the job must get no row.
                "{'command': 'sat', 'formulas': 'p', 'memory': 2000000000}"));
    for (int i = 0; i < 12; i++) {
      entries.add(
          "{'models': '../shell-game.json', 'options': ['--uniform', '--memory=%d'], 'formulas': '<<player>> F won', 'memory': %d}"
              .formatted(1 + i % 2, 100 + i));
    }
    return Files.writeString(
        Files.createDirectory(folder.resolve("my jobs")).resolve("jobs.json"),
        ("{'jobs': " + entries + "}").replace('\'', '"'));
  }

  private static List<String> withoutTimes(Path results) throws IOException {
    return Files.readAllLines(results).stream()
        .map(line -> line.replaceAll("\"seconds\":[\\d.]+", ""))
        .toList();
  }

  @Test
  @Timeout(600)
  void resultsAreThoseOfALocalRunThoughAWorkerIsKilled() throws Exception {
    var jobs = jobs();
    var local = folder.resolve("local.jsonl");
    var quiet = new PrintWriter(new StringWriter());
    int status = Main.run(quiet, quiet, false, "batch", jobs.toString(), "-o", local.toString());
    var master = startCluster();
    var results = folder.resolve("cluster.jsonl");
    var driver =
        start(
            "driver",
            "SparkSubmit",
            "--master",
            master,
            "--executor-memory",
            "512m",
            "--conf",
            "spark.ui.enabled=false",
            "--conf",
            "spark.driver.host=" + LOOPBACK,
            "--conf",
            "spark.scheduler.minRegisteredResourcesRatio=1",
            "--total-executor-cores",
            2,
            "--jars",
            Path.of("../cli/target/lib").toAbsolutePath().normalize() + "/*.jar," + cliJar(),
            "--class",
            Submit.class.getName(),
            System.getProperty("quince.jar"),
            jobs,
            "-o",
            results);
    await(() -> Files.exists(results) && Files.size(results) > 0);
    var doomed = started.get(1);
    var known = doomed.descendants().toList();
    await(
        () ->
            doomed
                .descendants()
                .anyMatch(
                    child ->
                        !known.contains(child)
                            && child.info().commandLine().orElse("").contains("SerialGC")));
    kill(doomed);
    assertThat(Files.readAllLines(results).size()).isLessThan(Files.readAllLines(local).size());
    assertThat(driver.waitFor()).isEqualTo(status).isEqualTo(2);
    assertThat(log("driver"))
        .containsAnyOf("Lost task", "failed because while it was being computed");
    assertThat(log("driver")).contains("1 not started");
    assertThat(withoutTimes(results))
        .hasSize(23)
        .containsExactlyInAnyOrderElementsOf(withoutTimes(local));
  }

  /** Returns the master's address. */
  private String startCluster() throws Exception {
    int port;
    try (var free = new ServerSocket(0, 1, InetAddress.getByName(LOOPBACK))) {
      port = free.getLocalPort();
    }
    var master = "spark://" + LOOPBACK + ":" + port;
    start("master", "master.Master", "--host", LOOPBACK, "--port", port, "--webui-port", 0);
    await(() -> log("master").contains("ALIVE"));
    for (String name : List.of("first", "second")) {
      start(
          name,
          "worker.Worker",
          "--host",
          LOOPBACK,
          "--webui-port",
          0,
          "--cores",
          1,
          "--memory",
          "1g",
          "--work-dir",
          folder.resolve(name),
          master);
    }
    return master;
  }

  private static Path cliJar() throws Exception {
    return Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}

package quince.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import quince.model.internal.json.ModelText;

/** Times whole processes on a generated family as it grows. */
@Command(
    name = "scale",
    description = "Time Quince on a family of growing problems, and check its verdicts.")
final class Scale implements Callable<Integer> {
  private static final double EDGES_PER_VERTEX = 2.3;

  @Parameters(index = "0", paramLabel = "FAMILY", description = "One of ${COMPLETION-CANDIDATES}.")
  private Problem problem = Problem.MUDDY;

  @Parameters(index = "1..*", arity = "1..*", paramLabel = "N")
  private List<Integer> sizes = new ArrayList<>();

  @Option(
      names = "--limit",
      paramLabel = "S",
      description = "Stop at the first size that takes longer.")
  private double limit = 30;

  /** Each has a file for every size, a command and known verdicts. */
  enum Problem {
    /**
     * All N children are muddy. That none of them knows it can be known N - 2 deep, but not N - 1.
     */
    MUDDY,
    /** A random graph on N vertices that has a 3-colouring, as memoryless QCTL. */
    COLOURING
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    System.out.println("| N | Verdict | Seconds | MB |\n| ---: | --- | ---: | ---: |");
    for (int size : sizes) {
      Map<String, String> byVerdict =
          problem == Problem.COLOURING
              ? Map.of("true", colouring(size))
              : new TreeMap<>(Map.of("sat", muddy(size, size - 2), "unsat", muddy(size, size - 1)));
      for (Map.Entry<String, String> question : byVerdict.entrySet()) {
        Measurement run = measure(question.getValue());
        String verdict = run.finished() ? run.output().split("\t", 2)[0] : "stopped";
        System.out.printf(
            Locale.ROOT,
            "| %d | %s | %.2f | %d |%n",
            size,
            verdict,
            run.seconds(),
            run.kilobytes() / 1024);
        if (!verdict.equals(question.getKey())) {
          return run.finished() ? 1 : 0;
        }
      }
    }
    return 0;
  }

  private Measurement measure(String text) throws IOException, InterruptedException {
    Path file = Files.writeString(Files.createTempFile("quince-bench", ".txt"), text);
    try {
      return Measurement.of(
          (problem == Problem.MUDDY
                  ? Tool.quinceSat(List.of())
                  : Tool.quince(List.of("--strategies", "memoryless")))
              .command()
              .apply(file),
          limit);
    } finally {
      Files.delete(file);
    }
  }

  private static String muddy(int children, int depth) {
    BiFunction<String, String, String> each =
        (pattern, glue) ->
            IntStream.range(0, children)
                .mapToObj(child -> pattern.replace("#", "" + child))
                .collect(Collectors.joining(glue));
    String all = "{" + each.apply("#", ",") + "} ";
    String seeing =
        IntStream.range(0, children * children)
            .filter(pair -> pair / children != pair % children)
            .mapToObj(
                pair ->
                    "(K{%1$d} m%2$d | K{%1$d} !m%2$d)".formatted(pair / children, pair % children))
            .collect(Collectors.joining(" & "));
    return "CK"
        + all
        + "("
        + seeing
        + " & ("
        + each.apply("m#", " | ")
        + ")) & "
        + each.apply("m#", " & ")
        + " & "
        + ("EK" + all).repeat(depth)
        + "("
        + each.apply("!K{#} m#", " & ")
        + ")";
  }

  /** Edges join only vertices of different hidden colours. */
  private static String colouring(int vertices) {
    Random random = new Random(vertices);
    List<Set<String>> next = Stream.<Set<String>>generate(TreeSet::new).limit(vertices).toList();
    for (int edges = 0; edges < EDGES_PER_VERTEX * vertices; ) {
      int from = edges < vertices - 1 ? edges : random.nextInt(vertices);
      int to = edges < vertices - 1 ? edges + 1 : random.nextInt(vertices);
      if (from % 3 != to % 3 && next.get(from).add("v" + to)) {
        next.get(to).add("v" + from);
        edges++;
      }
    }
    List<Integer> order = new ArrayList<>(IntStream.range(0, vertices).boxed().toList());
    Collections.shuffle(order, random);
    ModelText model = new ModelText(List.of(), List.of("v0"));
    order.forEach(vertex -> model.state("v" + vertex, List.of(), List.copyOf(next.get(vertex))));
    return model.with(
        Map.of(
            "3-colourable",
            "exists r, g. AG (!(r & g) & (r -> AX !r) & (g -> AX !g) & (!r & !g -> AX (r | g)))"));
  }
}

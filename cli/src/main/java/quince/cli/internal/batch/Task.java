package quince.cli.internal.batch;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * One job of a batch.
 *
 * @param id the same for as long as the question, its limits and its files are
 * @param model empty for a command without one
 * @param formula empty if the model or the options give the formulas
 * @param inputs the files that it reads, as the job file names them
 * @param seconds for each formula
 */
public record Task(
    String id,
    String command,
    String model,
    String formula,
    List<String> options,
    List<String> inputs,
    int seconds,
    int megabytes)
    implements Serializable {
  /** The command line. A job has one core, so it checks one formula at a time. */
  List<String> arguments() {
    return Stream.of(
            List.of(command, "--json", "--sequential", "--timeout=" + seconds),
            formula.isEmpty() ? List.<String>of() : List.of("--formula=" + formula),
            options,
            model.isEmpty() ? List.<String>of() : List.of("--", model))
        .flatMap(List::stream)
        .toList();
  }
}

package quince.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import quince.bench.Compare.Series;

/**
 * The results of a comparison. A row has Quince's runs on one file, and then its peer's, if any.
 */
record ComparisonTable(List<List<Series>> rows) {
  boolean allAgree() {
    return rows.stream().allMatch(ComparisonTable::agrees);
  }

  private static boolean agrees(List<Series> row) {
    return row.stream()
            .filter(series -> series.median().finished())
            .map(Series::answers)
            .distinct()
            .count()
        <= 1;
  }

  String markdown() {
    StringBuilder text = new StringBuilder();
    text.append("| File | Answers | Quince, s | MB | Peer | Peer, s | MB | Speed-up |\n");
    text.append("| --- | --- | ---: | ---: | --- | ---: | ---: | ---: |\n");
    List<Double> logRatios = new ArrayList<>();
    for (List<Series> row : rows) {
      Series own = row.get(0);
      String answers =
          agrees(row) ? own.answers() : "DISAGREE: " + row.stream().map(Series::answers).toList();
      text.append("| " + own.file().getFileName() + " | " + answers + " | " + cost(own.median()));
      if (row.size() == 1) {
        text.append(" | | | | |\n");
        continue;
      }
      Measurement peer = row.get(1).median();
      double ratio = peer.seconds() / own.median().seconds();
      logRatios.add(Math.log(ratio));
      String bound = peer.finished() == own.median().finished() ? "" : peer.finished() ? "<" : ">";
      text.append(
          String.format(
              Locale.ROOT,
              " | %s | %s | %s%.1f |%n",
              row.get(1).tool().name(),
              cost(peer),
              bound,
              ratio));
    }
    logRatios.stream()
        .mapToDouble(Double::doubleValue)
        .average()
        .ifPresent(
            mean ->
                text.append(
                    String.format(
                        Locale.ROOT, "%nGeometric mean of the speed-ups: %.1f%n", Math.exp(mean))));
    return text.toString();
  }

  private static String cost(Measurement run) {
    return String.format(
        Locale.ROOT,
        "%s%.2f | %d",
        run.finished() ? "" : ">",
        run.seconds(),
        run.kilobytes() / 1024);
  }
}

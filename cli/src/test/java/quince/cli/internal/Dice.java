package quince.cli.internal;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Seeded choices for the generators. */
final class Dice {
  private final SplittableRandom random;

  Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean oneIn(int cases) {
    return below(cases) == 0;
  }

  String pick(String... options) {
    return pick(List.of(options));
  }

  <T> T pick(List<T> options) {
    return options.get(below(options.size()));
  }

  /** Fills each # in the shape. */
  static String fill(String shape, Supplier<String> part) {
    return Pattern.compile("#").matcher(shape).replaceAll(hole -> part.get());
  }

  static String join(int count, String between, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(between));
  }
}

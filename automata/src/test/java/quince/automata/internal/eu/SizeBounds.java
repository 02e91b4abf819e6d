package quince.automata.internal.eu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;

/**
 * Bounds on states, formula, existential part, universal part and priorities, for plain entries.
 */
record SizeBounds(double n, double b, double e, double u, double d) {
  static SizeBounds measured(EuSize size) {
    return new SizeBounds(
        size.states(),
        size.formula(),
        size.existential(),
        Math.max(1, size.universal()),
        size.priorities());
  }

  static SizeBounds junction(SizeBounds x, SizeBounds y) {
    return new SizeBounds(
        x.n + y.n + 1, x.b + y.b + 1, Math.max(x.e, y.e), Math.max(x.u, y.u), x.d + y.d);
  }

  SizeBounds projection(int hiddenLetters) {
    return new SizeBounds(n, hiddenLetters * (b + 1) - 1, e, u, d);
  }

  SizeBounds complement() {
    return new SizeBounds(n, (b + 1) * (e + 1) * Math.pow(2, e) - 1, e + 1, 1, d);
  }

  SizeBounds normalForm(int letters) {
    return new SizeBounds(1 + n * letters * (b + 1) / 2 * (e + 1), u * (b + 1) - 1, e, 1, d);
  }

  SizeBounds simulation() {
    double pairs = n * (b + 1) / 2;
    double width = pairs * e;
    double states = Math.pow(2, n) * Math.pow(n * d + 1, 2 * n * d + 1) * (2 * n * d + 1);
    return new SizeBounds(
        states,
        Math.pow(2, pairs + 1) * Math.pow(width, width),
        width,
        Math.pow(u, pairs),
        2 * n * d + 1);
  }

  void assertHolds(EuSize size) {
    assertThat(
            List.of(
                size.states() <= n,
                size.formula() <= b,
                size.existential() <= e,
                size.universal() <= u,
                size.priorities() <= d))
        .as("%s within %s", size, this)
        .containsOnly(true);
  }
}

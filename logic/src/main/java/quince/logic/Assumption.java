package quince.logic;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import quince.base.InputException;
import quince.base.internal.Names;

/** A condition on epistemic models. */
public enum Assumption {
  /** Points that look alike have the same time. */
  SYNC,
  /** There is one initial state. */
  UIS,
  /** All initial points look alike. */
  IIS,
  /** Runs that look alike now did so at every earlier time. */
  NO_FORGETTING,
  /** Runs that look alike now will do so at every later time. */
  NO_LEARNING,
  /** The formula may hold at any reachable point. */
  ANYWHERE;

  public static Assumption named(String name) {
    List<String> known = Arrays.stream(values()).map(Assumption::toString).toList();
    return Arrays.stream(values())
        .filter(value -> value.toString().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                InputException.malformed(
                    "--assume: unknown condition "
                        + Names.quote(name)
                        + "; the known ones are "
                        + String.join(", ", known)));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}

package quince.check;

import java.util.Locale;

/** The ways to check a formula on a model. */
public enum Engine {
  AUTO,
  PRODUCT,
  EU,
  SYMBOLIC;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

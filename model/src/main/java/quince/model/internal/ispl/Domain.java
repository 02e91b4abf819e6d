package quince.model.internal.ispl;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import quince.base.internal.Numbering;

/**
 * The values of an ISPL variable, each with an index from 0. Booleans and integers are a range; an
 * enumeration lists symbol numbers, shared by all enumerations, and their names.
 */
public record Domain(Sort type, int low, long size, IntList symbols, List<String> names) {
  /** The types of ISPL. */
  public enum Sort {
    BOOLEAN("a Boolean"),
    INTEGER("an integer"),
    ENUMERATION("an enumeration value");

    final String description;

    Sort(String description) {
      this.description = description;
    }
  }

  public static final Domain BOOLEAN = new Domain(Sort.BOOLEAN, 0, 2, IntList.of(), List.of());

  static Domain range(int low, int high) {
    return new Domain(Sort.INTEGER, low, (long) high - low + 1, IntList.of(), List.of());
  }

  static Domain enumeration(List<String> names, Numbering<String> allSymbols) {
    IntArrayList symbols = new IntArrayList();
    names.forEach(name -> symbols.add(allSymbols.number(name)));
    return new Domain(Sort.ENUMERATION, 0, names.size(), symbols, names);
  }

  public int valueAt(long index) {
    return type == Sort.ENUMERATION ? symbols.getInt((int) index) : (int) (low + index);
  }

  /** The value's index, or -1 if the domain lacks it. */
  public long indexOf(long value) {
    if (type == Sort.ENUMERATION) {
      return symbols.indexOf((int) value);
    }
    return value >= low && value < low + size ? value - low : -1;
  }

  /** The value that is shown so; any other text gives some value that is shown otherwise. */
  public int read(String text) {
    return switch (type) {
      case BOOLEAN -> text.equals("true") ? 1 : 0;
      case INTEGER -> text.matches("-?[0-9]{1,10}") ? (int) Long.parseLong(text) : low;
      case ENUMERATION -> valueAt(Math.max(0, names.indexOf(text)));
    };
  }

  public String show(int value) {
    return switch (type) {
      case BOOLEAN -> String.valueOf(value != 0);
      case INTEGER -> String.valueOf(value);
      case ENUMERATION -> names.get(symbols.indexOf(value));
    };
  }

  /** The type as ISPL writes it. */
  @Override
  public String toString() {
    return switch (type) {
      case BOOLEAN -> "boolean";
      case INTEGER -> low + ".." + valueAt(size - 1);
      case ENUMERATION -> "{" + String.join(" ", names) + "}";
    };
  }
}

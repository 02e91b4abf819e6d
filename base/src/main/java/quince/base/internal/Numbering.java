package quince.base.internal;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Numbers values from 0 in the order met. Walking it by index is a breadth-first search. */
public final class Numbering<T> {
  private final Object2IntOpenHashMap<T> numbers = new Object2IntOpenHashMap<>();
  private final List<T> values = new ArrayList<>();

  public Numbering() {
    numbers.defaultReturnValue(-1);
  }

  /** The value's number, which is new if the value is. */
  public int number(T value) {
    int known = numbers.putIfAbsent(value, values.size());
    if (known >= 0) {
      return known;
    }
    values.add(value);
    return values.size() - 1;
  }

  /** The value's number, or -1. */
  public int find(T value) {
    return numbers.getInt(value);
  }

  public T get(int number) {
    return values.get(number);
  }

  public int size() {
    return values.size();
  }

  public List<T> values() {
    return Collections.unmodifiableList(values);
  }
}

package quince.model.internal.json;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import quince.base.InputException;
import quince.base.internal.Names;
import quince.base.internal.Source;
import quince.base.internal.json.JsonCursor;
import quince.base.internal.json.JsonCursor.Text;
import quince.model.internal.Counter;
import quince.model.internal.Counter.Condition;
import quince.model.internal.Game;

/** Reads a model's {@code counter}, and the {@code add} of its states and moves. */
final class CounterReader {
  private static final List<String> CONDITION_KEYS = List.of("min", "max", "mod", "rest");

  private final Source source;
  private final JsonCursor json;
  private final Map<String, Condition> labels = new LinkedHashMap<>();
  private boolean declared;
  private int initial;
  private int firstChange = -1;

  CounterReader(Source source, JsonCursor json) {
    this.source = source;
    this.json = json;
  }

  void readCounter() {
    int offset = json.offset();
    if (declared) {
      throw several(offset);
    }
    declared = true;
    if (!json.isArray()) {
      readFields();
    } else if (json.list("'counter'", this::readFields).size() > 1) {
      throw several(offset);
    }
  }

  private InputException several(int offset) {
    return InputException.undecidable(
        source.place(offset)
            + ": with two or more counters, even one goal of Strategy Logic is undecidable;"
            + " keep one, and put the values of the others, up to some bound, into the states");
  }

  private int readFields() {
    json.object("'counter'", "key", this::readField);
    return initial;
  }

  private void readField(Text key) {
    switch (key.value()) {
      case "initial" -> initial = single("'initial'", 0, Integer.MAX_VALUE);
      case "labels" -> json.object("the counter's 'labels'", "label", this::readLabel);
      default -> throw json.unknownKey(key, List.of("initial", "labels"));
    }
  }

  /** A list of numbers would be one for each of several counters. */
  private int single(String what, int least, int most) {
    int offset = json.offset();
    List<Integer> values =
        json.isArray()
            ? json.list(what, () -> json.number(what, least, most))
            : List.of(json.number(what, least, most));
    if (values.size() != 1) {
      throw values.isEmpty() ? source.error(offset, what + " must be a number") : several(offset);
    }
    return values.get(0);
  }

  private void readLabel(Text name) {
    int offset = json.offset();
    Map<String, Integer> fields = new HashMap<>();
    json.object("a label of the counter", "key", key -> fields.put(key.value(), number(key)));
    int period = fields.getOrDefault("mod", 1);
    int rest = fields.getOrDefault("rest", 0);
    if (rest >= period) {
      throw source.error(offset, "'rest' must be less than 'mod'");
    }
    int most = fields.getOrDefault("max", Integer.MAX_VALUE);
    labels.put(name.value(), new Condition(fields.getOrDefault("min", 0), most, period, rest));
  }

  private int number(Text key) {
    if (!CONDITION_KEYS.contains(key.value())) {
      throw json.unknownKey(key, CONDITION_KEYS);
    }
    int least = key.value().equals("mod") ? 1 : 0;
    return json.number(Names.quote(key.value()), least, Integer.MAX_VALUE);
  }

  int readChange() {
    firstChange = firstChange < 0 ? json.offset() : firstChange;
    return single("'add'", -1, 1);
  }

  /** The counter of the game, once the whole model has been read. */
  Optional<Counter> counter(Game control, int[] changes) {
    if (!declared && firstChange >= 0) {
      throw source.error(firstChange, "'add' needs a 'counter' at the top of the model");
    }
    for (String label : labels.keySet()) {
      if (control.propositions().contains(label)) {
        throw source.error(
            0, Names.quote(label) + " is a label both of the counter and of a state");
      }
    }
    return declared
        ? Optional.of(new Counter(control, changes, initial, labels))
        : Optional.empty();
  }
}

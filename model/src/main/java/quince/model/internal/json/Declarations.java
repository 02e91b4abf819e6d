package quince.model.internal.json;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import quince.base.internal.Names;
import quince.base.internal.Numbering;
import quince.base.internal.Source;
import quince.base.internal.json.JsonCursor;
import quince.base.internal.json.JsonCursor.Text;
import quince.model.internal.Preference;

/** A JSON model as written. Its keys and types are checked here, and its names later. */
final class Declarations {
  private static final List<String> MODEL_KEYS =
      List.of(
          "agents",
          "actions",
          "initial",
          "states",
          "formulas",
          "description",
          "counter",
          "preferences");
  private static final List<String> STATE_KEYS =
      List.of("labels", "moves", "next", "owner", "actions", "sees", "implausible", "add");
  private static final List<String> MOVE_KEYS = List.of("on", "to", "add");

  /** One key of an object, with its value. */
  record Member<T>(Text key, T value) {}

  /** One entry of {@code moves}. */
  record Move(List<Member<Text>> on, List<Text> to, OptionalInt change) {}

  /** One entry of {@code states}. */
  static final class State {
    final Text name;
    List<Text> labels = List.of();
    @Nullable List<Move> moves;
    @Nullable List<Text> next;
    @Nullable Text owner;
    List<Member<List<Text>>> actions = List.of();
    List<Member<Text>> sees = List.of();
    List<Text> implausible = List.of();
    int change;

    State(Text name) {
      this.name = name;
    }
  }

  List<Text> agents = List.of();
  List<Text> actions = List.of();
  List<Text> initial = List.of();
  final List<State> states = new ArrayList<>();
  List<Member<Text>> formulas = List.of();
  List<Member<Preference>> preferences = List.of();
  final CounterReader counter;

  final Source source;
  final JsonCursor json;

  /** Reads the text. */
  Declarations(Source source) {
    this.source = source;
    json = new JsonCursor(source);
    counter = new CounterReader(source, json);
    json.object("the model", "key", this::modelMember);
    json.end();
  }

  /** The number of a name that must be among the known ones. */
  int find(Numbering<String> known, String kind, Text name) {
    int number = known.find(name.value());
    if (number < 0) {
      throw source.error(name.offset(), Names.unknown(kind, name.value(), known.values()));
    }
    return number;
  }

  private void modelMember(Text key) {
    switch (key.value()) {
      case "agents" -> agents = json.texts("'agents'");
      case "actions" -> actions = json.texts("'actions'");
      case "initial" -> initial = json.texts("'initial'");
      case "states" -> json.object("'states'", "state", name -> states.add(state(name)));
      case "formulas" -> formulas = formulas();
      case "counter", "counters" -> counter.readCounter();
      case "preferences" ->
          preferences = members("'preferences'", "agent", () -> new PreferenceReader(this).read());
      case "description", "$schema" -> json.texts(Names.quote(key.value()));
      default -> throw json.unknownKey(key, MODEL_KEYS);
    }
  }

  private List<Member<Text>> formulas() {
    if (json.isArray()) {
      return json.texts("'formulas'").stream().map(text -> new Member<>(text, text)).toList();
    }
    return members("'formulas'", "formula", () -> json.text("a formula"));
  }

  private State state(Text name) {
    State state = new State(name);
    json.object("a state", "key", key -> stateMember(state, key));
    return state;
  }

  private void stateMember(State state, Text key) {
    switch (key.value()) {
      case "labels" -> state.labels = json.texts("'labels'");
      case "moves" -> state.moves = json.list("'moves'", this::move);
      case "next" -> state.next = json.texts("'next'");
      case "owner" -> state.owner = json.text("'owner'");
      case "actions" ->
          state.actions = members("a state's 'actions'", "agent", () -> json.texts("'actions'"));
      case "sees" -> state.sees = members("'sees'", "observer", () -> json.text("an observation"));
      case "add" -> state.change = counter.readChange();
      case "implausible" -> state.implausible = json.texts("'implausible'");
      default -> throw json.unknownKey(key, STATE_KEYS);
    }
  }

  private Move move() {
    int offset = json.offset();
    List<Member<Text>> on = new ArrayList<>();
    List<Text> to = new ArrayList<>();
    IntList change = new IntArrayList(0);
    json.object(
        "a move",
        "key",
        key -> {
          switch (key.value()) {
            case "on" -> on.addAll(members("'on'", "agent", () -> json.text("an action")));
            case "add" -> change.add(counter.readChange());
            case "to" -> to.addAll(json.texts("'to'"));
            default -> throw json.unknownKey(key, MOVE_KEYS);
          }
        });
    if (to.isEmpty()) {
      throw source.error(offset, "this move has no successor: 'to' must name a state");
    }
    return new Move(
        List.copyOf(on),
        List.copyOf(to),
        change.isEmpty() ? OptionalInt.empty() : OptionalInt.of(change.getInt(0)));
  }

  private <T> List<Member<T>> members(String what, String keyKind, Supplier<T> value) {
    List<Member<T>> members = new ArrayList<>();
    json.object(what, keyKind, key -> members.add(new Member<>(key, value.get())));
    return members;
  }
}

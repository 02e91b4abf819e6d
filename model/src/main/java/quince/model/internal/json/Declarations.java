package quince.model.internal.json;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import quince.base.InputException;
import quince.base.internal.Names;
import quince.base.internal.Source;
import quince.model.internal.json.JsonCursor.Text;

/** A JSON model as written. Its keys and types are checked here, and its names later. */
final class Declarations {
  private static final List<String> MODEL_KEYS =
      List.of("agents", "actions", "initial", "states", "formulas", "description");
  private static final List<String> STATE_KEYS =
      List.of("labels", "moves", "next", "owner", "actions", "sees", "implausible");
  private static final List<String> MOVE_KEYS = List.of("on", "to");

  /** One key of an object, with its value. */
  record Member<T>(Text key, T value) {}

  /** One entry of {@code moves}. */
  record Move(List<Member<Text>> on, List<Text> to) {}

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

    State(Text name) {
      this.name = name;
    }
  }

  List<Text> agents = List.of();
  List<Text> actions = List.of();
  List<Text> initial = List.of();
  final List<State> states = new ArrayList<>();
  List<Member<Text>> formulas = List.of();

  private final Source source;
  private final JsonCursor json;

  Declarations(Source source) {
    this.source = source;
    json = new JsonCursor(source);
  }

  Declarations read() {
    json.object("the model", "key", this::modelMember);
    json.end();
    return this;
  }

  private void modelMember(Text key) {
    switch (key.value()) {
      case "agents" -> agents = json.texts("'agents'");
      case "actions" -> actions = json.texts("'actions'");
      case "initial" -> initial = json.texts("'initial'");
      case "states" -> json.object("'states'", "state", name -> states.add(state(name)));
      case "formulas" -> formulas = formulas();
      case "description", "$schema" -> json.texts(Names.quote(key.value()));
      default -> throw unknownKey(key, MODEL_KEYS);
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
      case "implausible" -> state.implausible = json.texts("'implausible'");
      default -> throw unknownKey(key, STATE_KEYS);
    }
  }

  private Move move() {
    int offset = json.offset();
    List<Member<Text>> on = new ArrayList<>();
    List<Text> to = new ArrayList<>();
    json.object(
        "a move",
        "key",
        key -> {
          switch (key.value()) {
            case "on" -> on.addAll(members("'on'", "agent", () -> json.text("an action")));
            case "to" -> to.addAll(json.texts("'to'"));
            default -> throw unknownKey(key, MOVE_KEYS);
          }
        });
    if (to.isEmpty()) {
      throw source.error(offset, "this move has no successor: 'to' must name a state");
    }
    return new Move(List.copyOf(on), List.copyOf(to));
  }

  private <T> List<Member<T>> members(String what, String keyKind, Supplier<T> value) {
    List<Member<T>> members = new ArrayList<>();
    json.object(what, keyKind, key -> members.add(new Member<>(key, value.get())));
    return members;
  }

  private InputException unknownKey(Text key, List<String> known) {
    if (key.value().equals(known == MODEL_KEYS ? "counter" : "add")) {
      return InputException.unsupported(
          source.place(key.offset()) + ": models with a counter are not supported yet");
    }
    return source.error(key.offset(), Names.unknown("key", key.value(), known));
  }
}

package quince.model.internal.json;

import static quince.model.internal.PartialModel.UNKNOWN;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import quince.base.InputException;
import quince.base.internal.Budget;
import quince.base.internal.FreshNames;
import quince.base.internal.Names;
import quince.base.internal.Source;
import quince.base.internal.json.JsonCursor.Text;
import quince.model.internal.Game;
import quince.model.internal.PartialModel;
import quince.model.internal.json.Declarations.Move;
import quince.model.internal.json.Declarations.State;
import quince.model.internal.json.GameReader.Purpose;

/**
 * Reads a partial model, by filling its gaps with the unknown state and reading it as a whole one.
 */
public final class PartialModelReader {
  private PartialModelReader() {}

  public static PartialModel read(Source source, Budget budget) {
    Declarations declared = new Declarations(source);
    Text unknown = new Text(UNKNOWN, 0);
    BitSet blank = new BitSet();
    for (int number = 0; number < declared.states.size(); number++) {
      State state = declared.states.get(number);
      if (state.name.value().equals(UNKNOWN)) {
        throw source.error(
            state.name.offset(),
            "in a partial model '?' stands for any state, so it cannot name one");
      }
      Set<String> labels = state.labels.stream().map(Text::value).collect(Collectors.toSet());
      for (Text label : state.labels) {
        if (labels.contains("!" + label.value())) {
          throw source.error(
              label.offset(), Names.quote(label.value()) + " is said to be both true and false");
        }
      }
      if (state.moves != null || !state.actions.isEmpty()) {
        state.moves = new ArrayList<>(Objects.requireNonNullElse(state.moves, List.of()));
        state.moves.add(new Move(List.of(), List.of(unknown), OptionalInt.empty()));
      } else if (state.next == null && state.owner == null) {
        blank.set(number);
        state.next = List.of(unknown);
      }
    }
    if (declared.initial.stream().anyMatch(name -> name.value().equals(UNKNOWN))) {
      throw source.error(0, "an initial state cannot be left open");
    }
    int size = declared.states.size();
    addUnknownStates(declared);
    Game game = new GameReader(declared, Purpose.PARTIAL, budget).game();
    if (declared.counter.counter(game, new int[0]).isPresent() || !declared.preferences.isEmpty()) {
      throw InputException.unsupported(
          source.name() + ": a partial model takes no counter and no preferences");
    }
    return new PartialModel(game, size, StateRules.distinct(declared.actions), blank);
  }

  /** Each '?' of one list gets a state of its own, since a list names a successor only once. */
  private static void addUnknownStates(Declarations declared) {
    FreshNames names =
        new FreshNames(declared.states.stream().map(state -> state.name.value()).toList());
    List<Text> unknown = new ArrayList<>(List.of(new Text(names.fresh(UNKNOWN), 0)));
    UnaryOperator<List<Text>> apart =
        successors -> {
          List<Text> renamed = new ArrayList<>();
          int open = 0;
          for (Text name : successors) {
            boolean isOpen = name.value().equals(UNKNOWN);
            if (isOpen && open == unknown.size()) {
              unknown.add(new Text(names.fresh(UNKNOWN), 0));
            }
            renamed.add(isOpen ? unknown.get(open++) : name);
          }
          return renamed;
        };
    for (State state : declared.states) {
      state.next = state.next == null ? null : apart.apply(state.next);
      if (state.moves != null) {
        state.moves.replaceAll(move -> new Move(move.on(), apart.apply(move.to()), move.change()));
      }
    }
    for (Text name : unknown) {
      State state = new State(name);
      state.next = List.of(name);
      declared.states.add(state);
    }
  }
}

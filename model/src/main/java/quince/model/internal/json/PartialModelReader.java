package quince.model.internal.json;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import quince.base.InputException;
import quince.base.internal.Budget;
import quince.base.internal.FreshNames;
import quince.base.internal.Names;
import quince.base.internal.Source;
import quince.base.internal.json.JsonCursor.Text;
import quince.model.internal.Game;
import quince.model.internal.PartialModel;

/**
 * Reads a partial model, by filling its gaps with the unknown state and reading it as a whole one.
 */
public final class PartialModelReader {
  private PartialModelReader() {}

  public static PartialModel read(Source source, Budget budget) {
    Declarations declared = new Declarations(source).read();
    Text unknown = new Text(PartialModel.UNKNOWN, 0);
    BitSet blank = new BitSet();
    for (int number = 0; number < declared.states.size(); number++) {
      Declarations.State state = declared.states.get(number);
      if (state.name.value().equals(PartialModel.UNKNOWN)) {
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
        state.moves =
            Stream.concat(
                    Stream.ofNullable(state.moves).flatMap(List::stream),
                    Stream.of(
                        new Declarations.Move(List.of(), List.of(unknown), OptionalInt.empty())))
                .toList();
      } else if (state.next == null && state.owner == null) {
        blank.set(number);
        state.next = List.of(unknown);
      }
    }
    if (declared.initial.stream().anyMatch(name -> name.value().equals(PartialModel.UNKNOWN))) {
      throw source.error(0, "an initial state cannot be left open");
    }
    int size = declared.states.size();
    addUnknownStates(declared);
    Game game = JsonModel.whole(source, declared, budget);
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
    List<Text> unknown = new ArrayList<>(List.of(new Text(names.fresh(PartialModel.UNKNOWN), 0)));
    UnaryOperator<List<Text>> apart =
        successors -> {
          List<Text> renamed = new ArrayList<>();
          int open = 0;
          for (Text name : successors) {
            boolean isOpen = name.value().equals(PartialModel.UNKNOWN);
            if (isOpen && open == unknown.size()) {
              unknown.add(new Text(names.fresh(PartialModel.UNKNOWN), 0));
            }
            renamed.add(isOpen ? unknown.get(open++) : name);
          }
          return renamed;
        };
    for (Declarations.State state : declared.states) {
      state.next = state.next == null ? null : apart.apply(state.next);
      state.moves =
          state.moves == null
              ? null
              : state.moves.stream()
                  .map(
                      move ->
                          new Declarations.Move(move.on(), apart.apply(move.to()), move.change()))
                  .toList();
    }
    for (Text name : unknown) {
      Declarations.State state = new Declarations.State(name);
      state.next = List.of(name);
      declared.states.add(state);
    }
  }
}

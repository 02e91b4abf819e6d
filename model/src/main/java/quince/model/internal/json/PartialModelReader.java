package quince.model.internal.json;

import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import quince.base.InputException;
import quince.base.internal.Budget;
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
    Declarations.State last = new Declarations.State(unknown);
    last.next = List.of(unknown);
    declared.states.add(last);
    Game game = JsonModel.whole(source, declared, budget);
    if (declared.counter.counter(game, new int[0]).isPresent() || !declared.preferences.isEmpty()) {
      throw InputException.unsupported(
          source.name() + ": a partial model takes no counter and no preferences");
    }
    return new PartialModel(game, StateRules.distinct(declared.actions), blank);
  }
}

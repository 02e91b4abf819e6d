package quince.model.internal.json;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import quince.base.internal.Bits;
import quince.base.internal.Graph;
import quince.base.internal.Names;
import quince.base.internal.Numbering;
import quince.base.internal.Source;
import quince.base.internal.json.JsonCursor;
import quince.base.internal.json.JsonCursor.Text;
import quince.logic.internal.Fragments;
import quince.logic.internal.Term;
import quince.logic.internal.TermReader;
import quince.model.internal.Preference;

/** Reads one agent's entry in a model's {@code preferences}. */
final class PreferenceReader {
  private final Declarations model;
  private final JsonCursor json;
  private final Numbering<String> names = new Numbering<>();
  private final List<Term> classes = new ArrayList<>();
  private final List<List<Text>> chains = new ArrayList<>();

  PreferenceReader(Declarations model) {
    this.model = model;
    json = model.json;
  }

  Preference read() {
    int offset = json.offset();
    json.object("a preference", "key", this::readField);
    if (classes.isEmpty()) {
      throw model.source.error(offset, "a preference needs 'classes'");
    }
    return new Preference(names.values(), classes, better(offset));
  }

  private void readField(Text key) {
    Supplier<List<Text>> chain =
        () -> json.list("each entry of 'order'", () -> json.text("a class"));
    switch (key.value()) {
      case "classes" -> json.object("'classes'", "class", this::readClass);
      case "order" -> chains.addAll(json.list("'order'", chain));
      default -> throw json.unknownKey(key, List.of("classes", "order"));
    }
  }

  private void readClass(Text name) {
    Text text = json.text("a class");
    String what = "class " + Names.quote(name.value());
    Term formula =
        TermReader.read(new Source(model.source.place(text.offset()) + ": " + what, text.value()));
    if (!Fragments.isLtl(formula)) {
      throw model.source.error(text.offset(), what + " must be an LTL formula");
    }
    names.number(name.value());
    classes.add(formula);
  }

  private List<BitSet> better(int offset) {
    IntArrayList worse = new IntArrayList();
    IntArrayList better = new IntArrayList();
    for (List<Text> chain : chains) {
      int[] numbers = chain.stream().mapToInt(name -> model.find(names, "class", name)).toArray();
      for (int i = 1; i < numbers.length; i++) {
        worse.add(numbers[i - 1]);
        better.add(numbers[i]);
      }
    }
    Graph order = Graph.of(classes.size(), worse, better);
    List<BitSet> above = new ArrayList<>();
    for (int member = 0; member < classes.size(); member++) {
      above.add(order.reachable(order.image(Bits.of(member))));
      if (above.get(member).get(member)) {
        throw model.source.error(
            offset,
            "'order' makes class " + Names.quote(names.get(member)) + " better than itself");
      }
    }
    return above;
  }
}

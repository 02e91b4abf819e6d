package quince.model.internal.json;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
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
  private final Source source;
  private final JsonCursor json;
  private final Numbering<String> names = new Numbering<>();
  private final List<Term> classes = new ArrayList<>();
  private final List<List<Text>> chains = new ArrayList<>();

  private PreferenceReader(Source source, JsonCursor json) {
    this.source = source;
    this.json = json;
  }

  static Preference read(Source source, JsonCursor json) {
    return new PreferenceReader(source, json).read();
  }

  private Preference read() {
    int offset = json.offset();
    json.object(
        "a preference",
        "key",
        key -> {
          switch (key.value()) {
            case "classes" -> json.object("'classes'", "class", this::readClass);
            case "order" ->
                chains.addAll(
                    json.list(
                        "'order'",
                        () -> json.list("each entry of 'order'", () -> json.text("a class"))));
            default -> throw json.unknownKey(key, List.of("classes", "order"));
          }
        });
    if (classes.isEmpty()) {
      throw source.error(offset, "a preference needs 'classes'");
    }
    return new Preference(names.values(), classes, better(offset));
  }

  private void readClass(Text name) {
    Text text = json.text("a class");
    Term formula =
        TermReader.read(
            new Source(
                source.place(text.offset()) + ": class " + Names.quote(name.value()),
                text.value()));
    if (!Fragments.isLtl(formula)) {
      throw source.error(
          text.offset(), "class " + Names.quote(name.value()) + " must be an LTL formula");
    }
    names.number(name.value());
    classes.add(formula);
  }

  private List<BitSet> better(int offset) {
    IntArrayList worse = new IntArrayList();
    IntArrayList better = new IntArrayList();
    for (List<Text> chain : chains) {
      List<Integer> numbers = chain.stream().map(this::find).toList();
      for (int i = 1; i < numbers.size(); i++) {
        worse.add((int) numbers.get(i - 1));
        better.add((int) numbers.get(i));
      }
    }
    Graph order = Graph.of(classes.size(), worse, better);
    List<BitSet> above = new ArrayList<>();
    for (int member = 0; member < classes.size(); member++) {
      above.add(order.reachable(order.image(Bits.of(member))));
      if (above.get(member).get(member)) {
        throw source.error(
            offset,
            "'order' makes class " + Names.quote(names.get(member)) + " better than itself");
      }
    }
    return above;
  }

  private int find(Text name) {
    if (names.find(name.value()) < 0) {
      throw source.error(name.offset(), Names.unknown("class", name.value(), names.values()));
    }
    return names.find(name.value());
  }
}

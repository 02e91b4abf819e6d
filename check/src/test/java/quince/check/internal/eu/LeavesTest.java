package quince.check.internal.eu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import quince.automata.internal.eu.Trees;
import quince.base.fixtures.Samples;
import quince.base.internal.Source;
import quince.logic.internal.Mso;
import quince.logic.internal.Operator;
import quince.logic.internal.Term;
import quince.logic.internal.TermReader;
import quince.model.internal.Game;

/** The automata of formulas, and the formulas of automata, on trees with leaves. */
class LeavesTest {
  private final Languages languages = new Languages();

  /** A finite tree. Sets of its nodes are bit masks, and node 0 is the root. */
  private record Tree(int[] parents, int labelled) {
    static Tree random(Samples samples) {
      int[] parents = new int[1 + samples.below(5)];
      Arrays.setAll(parents, node -> node == 0 ? -1 : samples.below(node));
      return new Tree(parents, samples.below(1 << parents.length));
    }

    IntStream children(int node) {
      return IntStream.range(0, parents.length).filter(child -> parents[child] == node);
    }

    Game model() {
      return Languages.structure(
          IntStream.range(0, parents.length)
              .mapToObj(
                  node ->
                      "'s%s': {'labels': [%s], 'next': %s}"
                          .formatted(
                              node == 0 ? "" : node,
                              (labelled >> node & 1) == 1 ? "'a'" : "",
                              children(node).mapToObj(child -> "'s" + child + "'").toList()))
              .collect(Collectors.joining(", ")));
    }

    boolean holds(Term term, int node, Map<String, Integer> sets, boolean mso) {
      IntPredicate operand = index -> holds(term.operands().get(index), node, sets, mso);
      IntStream operands = IntStream.range(0, term.operands().size());
      return switch (term.operator()) {
        case TRUE, FALSE -> term == Term.TRUE;
        case ATOM -> (sets.getOrDefault(term.name(), labelled) >> node & 1) == 1;
        case NOT -> !operand.test(0);
        case AND -> operands.allMatch(operand);
        case OR -> operands.anyMatch(operand);
        case EQUALS -> sets.get(term.name()).equals(sets.get(term.names().get(1)));
        case PREDICATE -> related(term, sets);
        case EXISTS, FORALL -> quantified(term, node, sets, mso);
        default -> temporal(term, node, sets);
      };
    }

    private boolean related(Term atom, Map<String, Integer> sets) {
      int[] nodes =
          Mso.nodes(atom).stream()
              .map(sets::get)
              .mapToInt(Integer::numberOfTrailingZeros)
              .toArray();
      return switch (atom.name()) {
        case Mso.ROOT -> nodes[0] == 0;
        case Mso.EDGE -> parents[nodes[1]] == nodes[0];
        default -> (sets.getOrDefault(atom.name(), labelled) >> nodes[0] & 1) == 1;
      };
    }

    private boolean quantified(Term term, int node, Map<String, Integer> sets, boolean mso) {
      boolean some = term.operator() == Operator.EXISTS;
      return some
          == IntStream.range(0, 1 << parents.length)
              .filter(set -> !mso || Mso.isSet(term.name()) || Integer.bitCount(set) == 1)
              .anyMatch(
                  set -> {
                    var more = new HashMap<>(sets);
                    more.put(term.name(), set);
                    return holds(term.first(), node, more, mso) == some;
                  });
    }

    private boolean temporal(Term term, int node, Map<String, Integer> sets) {
      Term goal = term.first();
      Term next = goal.operator() == Operator.NEXT ? goal.first() : term;
      boolean some = term.operator() == Operator.SOME_PATH;
      boolean onward = some == children(node).anyMatch(c -> holds(next, c, sets, false) == some);
      boolean last = holds(goal.last(), node, sets, false);
      return switch (goal.operator()) {
        case FINALLY -> last || onward;
        case GLOBALLY -> last && onward;
        case UNTIL -> last || (holds(goal.first(), node, sets, false) && onward);
        default -> onward;
      };
    }
  }

  private void compare(Samples samples, Term formula, boolean mso) {
    var automaton = languages.of(formula);
    for (int round = 0; round < 8; round++) {
      var tree = Tree.random(samples);

      assertThat(languages.accepts(automaton, tree.model()))
          .as("%s on %s, %s", formula, Arrays.toString(tree.parents), tree.labelled)
          .isEqualTo(tree.holds(formula, 0, Map.of(), mso));
    }
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void msoFollowsItsDefinitionOnFiniteTrees(int seed) {
    var samples = new Samples(seed);
    var body =
        samples.formula(
            2,
            () ->
                samples.pick("", "!")
                    + samples.pick(
                        "edge(x,y)",
                        "edge(x,y)",
                        "edge(y,x)",
                        "a(y)",
                        "P(x)",
                        "P(y)",
                        "root(x)",
                        "x = y"),
            "# & #",
            "# | #");
    var prefix = new StringBuilder();
    for (String name : List.of("P", "x", "y")) {
      prefix.append(samples.pick("exists ", "forall ")).append(name).append(". ");
    }
    compare(samples, TermReader.read(new Source("f", prefix + body), TermReader.Syntax.MSO), true);
  }

  @ParameterizedTest
  @MethodSource("quince.base.fixtures.Samples#seeds")
  void soDoesQctl(int seed) {
    var samples = new Samples(seed);
    var body =
        samples.formula(
            3,
            () -> samples.pick("a", "u", "!u", "true", "false"),
            "EX #",
            "AX #",
            "E (# U #)",
            "A (# U #)",
            "EG #",
            "AG #",
            "AF #",
            "# & #",
            "# | #",
            "!#",
            "exists u. #");
    compare(samples, Term.parse(samples.pick("exists u. ", "forall u. ") + body), false);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '/',
      value = {"1 = [a] & <;> | <q;>", "1 = [!a] | <; q>"})
  void theFormulasOfAnAutomatonKeepItsLeaves(String definition) {
    var automaton = languages.automaton("state q priority " + definition + ";");
    for (var syntax : List.of(TermReader.Syntax.MSO, TermReader.Syntax.TEMPORAL)) {
      var formula = languages.formula(automaton, syntax);
      assertThat(languages.laboratory.distinguish(languages.of(formula), automaton, Trees.ANY))
          .as("%s", formula)
          .isEmpty();
    }
  }
}

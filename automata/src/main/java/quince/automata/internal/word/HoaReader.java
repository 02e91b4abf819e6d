package quince.automata.internal.word;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import quince.automata.internal.grammar.HoaLexer;
import quince.automata.internal.grammar.HoaParser;
import quince.automata.internal.grammar.HoaParser.AutomatonContext;
import quince.automata.internal.grammar.HoaParser.ConjunctionContext;
import quince.automata.internal.grammar.HoaParser.DisjunctionContext;
import quince.automata.internal.grammar.HoaParser.EdgeContext;
import quince.automata.internal.grammar.HoaParser.FactorContext;
import quince.automata.internal.grammar.HoaParser.HeaderContext;
import quince.automata.internal.grammar.HoaParser.LabelContext;
import quince.automata.internal.grammar.HoaParser.MarksContext;
import quince.automata.internal.grammar.HoaParser.StateContext;
import quince.automata.internal.grammar.HoaParser.StatesContext;
import quince.base.InputException;
import quince.base.internal.Bdds;
import quince.base.internal.Names;
import quince.base.internal.Numbering;
import quince.base.internal.Parsing;
import quince.base.internal.Source;
import quince.base.internal.Typography;

/** Reads one automaton in the HOA format, with any acceptance condition and any branching. */
public final class HoaReader {
  /** The condition "infinitely many edges have this mark" or, if complemented, "lack it". */
  private record Recurrence(int mark, boolean complemented) {}

  private final Source source;
  private final ToIntFunction<String> letters;
  private final Bdds bdds;
  private final IntArrayList propositions = new IntArrayList();
  private final Map<String, Integer> aliases = new HashMap<>();
  private final Map<Recurrence, Integer> variables = new LinkedHashMap<>();
  private final Numbering<Integer> states = new Numbering<>();
  private final List<int[]> starts = new ArrayList<>();
  private int markCount;

  private HoaReader(Source source, ToIntFunction<String> letters, Bdds bdds) {
    this.source = source;
    this.letters = letters;
    this.bdds = bdds;
  }

  /**
   * Reads the automaton; {@code letters} gives the function that each proposition stands for, or
   * -1.
   */
  public static WordAutomaton read(Source source, ToIntFunction<String> letters, Bdds bdds) {
    return bdds.budget()
        .during(
            WordAutomaton.BUILDING,
            () ->
                source.read(
                    Typography.SIGNS,
                    text ->
                        new HoaReader(text, letters, bdds)
                            .automaton(
                                Parsing.parser(text, HoaLexer::new, HoaParser::new, List.of())
                                    .automaton())));
  }

  private WordAutomaton automaton(AutomatonContext tree) {
    if (!tree.NAME().getText().matches("v1(\\..*)?")) {
      throw error(tree.NAME().getSymbol(), "only version v1 of the format is known");
    }
    int condition = headers(tree);
    Map<Integer, StateContext> bodies = new HashMap<>();
    for (StateContext state : tree.state()) {
      if (bodies.put(number(state.NUMBER().getSymbol()), state) != null) {
        throw error(state.start, "duplicate state " + state.NUMBER().getText());
      }
    }

    int[] conditionVariables = variables.values().stream().mapToInt(Integer::intValue).toArray();
    EmersonLeiBuilder builder = new EmersonLeiBuilder(conditionVariables, bdds);
    for (int state = 0; state < states.size(); state++) {
      StateContext body = bodies.get(states.get(state));
      if (body != null) {
        addEdges(body, builder);
      }
      builder.endState(condition);
    }
    return builder.build(starts);
  }

  /** Returns the acceptance condition. */
  private int headers(AutomatonContext tree) {
    for (HeaderContext header : tree.header()) {
      if (header.key.getText().equals("AP:")) {
        header.STRING().forEach(name -> propositions.add(proposition(name.getSymbol())));
      }
    }
    int condition = -1;
    for (HeaderContext header : tree.header()) {
      String key = header.key.getText();
      switch (key) {
        case "Start:" -> starts.add(states(header.states()));
        case "Alias:" ->
            aliases.put(header.ALIAS().getText(), function(header.disjunction(), this::letter));
        case "Acceptance:" -> {
          markCount = number(header.NUMBER(0).getSymbol());
          condition = function(header.disjunction(), this::recurrence);
        }
        default -> {
          // The format reserves capitals for headers that change the meaning.
          if (Character.isUpperCase(key.charAt(0)) && !List.of("AP:", "States:").contains(key)) {
            throw error(header.key, "unknown header " + Names.quote(key));
          }
        }
      }
    }
    if (condition < 0) {
      throw error(tree.start, "the automaton has no 'Acceptance:'");
    }
    return condition;
  }

  private int proposition(Token quoted) {
    String name = Names.unescaped(quoted.getText());
    int letter = letters.applyAsInt(name);
    if (letter < 0) {
      throw error(quoted, "unknown proposition " + Names.quote(name));
    }
    return letter;
  }

  private void addEdges(StateContext state, EmersonLeiBuilder builder) {
    List<EdgeContext> edges = state.edge();
    for (int index = 0; index < edges.size(); index++) {
      EdgeContext edge = edges.get(index);
      LabelContext label = edge.label() == null ? state.label() : edge.label();
      if (label == null && (propositions.size() > 30 || edges.size() != 1 << propositions.size())) {
        throw error(edge.start, "edges without labels must be one for each letter");
      }
      Set<Integer> marks = new HashSet<>(marks(state.marks()));
      marks.addAll(marks(edge.marks()));
      int[] priorities =
          variables.keySet().stream()
              .mapToInt(wanted -> marks.contains(wanted.mark()) != wanted.complemented() ? 0 : 1)
              .toArray();
      int letter =
          label == null ? implicitLabel(index) : function(label.disjunction(), this::letter);
      if (letter != Bdds.FALSE) {
        builder.addEdge(letter, states(edge.states()), priorities);
      }
    }
  }

  private int implicitLabel(int index) {
    int label = Bdds.TRUE;
    for (int i = 0; i < propositions.size(); i++) {
      int proposition = propositions.getInt(i);
      label =
          (index >> i & 1) == 1 ? bdds.and(label, proposition) : bdds.without(label, proposition);
    }
    return label;
  }

  private List<Integer> marks(@Nullable MarksContext context) {
    return context == null
        ? List.of()
        : context.NUMBER().stream()
            .map(mark -> below(markCount, "mark", mark.getSymbol()))
            .toList();
  }

  private int[] states(StatesContext context) {
    return context.NUMBER().stream()
        .mapToInt(name -> states.number(number(name.getSymbol())))
        .toArray();
  }

  private int function(DisjunctionContext context, ToIntFunction<FactorContext> atoms) {
    int any = Bdds.FALSE;
    for (ConjunctionContext conjunction : context.conjunction()) {
      int all = Bdds.TRUE;
      for (FactorContext factor : conjunction.factor()) {
        all = bdds.and(all, factor(factor, atoms));
      }
      any = bdds.or(any, all);
    }
    return any;
  }

  private int factor(FactorContext context, ToIntFunction<FactorContext> atoms) {
    if (context.factor() != null) {
      return bdds.not(factor(context.factor(), atoms));
    }
    if (context.disjunction() != null) {
      return function(context.disjunction(), atoms);
    }
    return switch (context.getText()) {
      case "t" -> Bdds.TRUE;
      case "f" -> Bdds.FALSE;
      default -> atoms.applyAsInt(context);
    };
  }

  private int letter(FactorContext context) {
    if (context.start.getType() == HoaLexer.NUMBER) {
      return propositions.getInt(below(propositions.size(), "proposition", context.start));
    }
    Integer alias = aliases.get(context.getText());
    if (alias == null) {
      throw error(context.start, Names.unknown("alias", context.getText(), aliases.keySet()));
    }
    return alias;
  }

  private int recurrence(FactorContext context) {
    String kind = context.start.getText();
    if (context.mark == null || !(kind.equals("Inf") || kind.equals("Fin"))) {
      throw error(context.start, "expected Inf(...) or Fin(...)");
    }
    Recurrence recurrence =
        new Recurrence(below(markCount, "mark", context.mark), context.complemented != null);
    int variable = variables.computeIfAbsent(recurrence, unused -> bdds.newVariable());
    return bdds.literal(variable, kind.equals("Inf"));
  }

  private int below(int count, String kind, Token digits) {
    if (number(digits) >= count) {
      throw error(digits, "there is no " + kind + " " + digits.getText());
    }
    return number(digits);
  }

  private int number(Token digits) {
    return Parsing.number(source, digits);
  }

  private InputException error(Token place, String cause) {
    return Parsing.error(source, place, cause);
  }
}

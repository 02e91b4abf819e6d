package quince.logic.internal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.TerminalNode;
import quince.base.internal.DeepStack;
import quince.base.internal.Parsing;
import quince.base.internal.Source;
import quince.logic.internal.grammar.LogicLexer;
import quince.logic.internal.grammar.LogicParser;
import quince.logic.internal.grammar.LogicParser.EquivalenceContext;
import quince.logic.internal.grammar.LogicParser.NamesContext;
import quince.logic.internal.grammar.LogicParser.PrefixContext;
import quince.logic.internal.grammar.LogicParser.PrimaryContext;
import quince.logic.internal.grammar.LogicParser.TemporalContext;
import quince.logic.internal.grammar.LogicParser.UnaryContext;
import quince.logic.internal.grammar.LogicParser.VariableContext;

/** Turns text into a {@link Term}. */
public final class TermReader {
  private static final int DEEPEST = 20_000;
  private static final String TOO_DEEP = "the formula is nested more than " + DEEPEST + " deep";

  private final Source source;

  private TermReader(Source source) {
    this.source = source;
  }

  /** A prefix operator with its names. */
  private record Prefix(Operator operator, List<String> names) {}

  public static Term read(Source source) {
    Term term;
    try {
      term = DeepStack.call(() -> new TermReader(source).whole());
    } catch (StackOverflowError overflow) {
      throw source.error(0, TOO_DEEP);
    }
    if (term.depth() > DEEPEST) {
      throw source.error(0, TOO_DEEP);
    }
    return term;
  }

  private Term whole() {
    LogicParser parser =
        Parsing.parser(
            source,
            LogicLexer::new,
            LogicParser::new,
            List.of(
                Map.entry(LogicLexer.TRUE, "a formula"),
                Map.entry(LogicLexer.NAME, "a name"),
                Map.entry(LogicLexer.CLOSE, "an infix operator or ')'"),
                Map.entry(LogicLexer.AND, "an infix operator")));
    return formula(parser.whole().equivalence());
  }

  private Term formula(EquivalenceContext context) {
    return join(
        Operator.IFF,
        context.implication(),
        implication ->
            join(
                Operator.IMPLIES,
                implication.disjunction(),
                disjunction ->
                    join(
                        Operator.OR,
                        disjunction.conjunction(),
                        conjunction ->
                            join(Operator.AND, conjunction.temporal(), this::temporal))));
  }

  private static <C> Term join(Operator operator, List<C> contexts, Function<C, Term> reader) {
    List<Term> operands = new ArrayList<>();
    for (C context : contexts) {
      operands.add(reader.apply(context));
    }
    if (operator == Operator.AND || operator == Operator.OR) {
      return operands.size() == 1 ? operands.get(0) : Term.junction(operator, operands);
    }
    Term result = operands.get(operands.size() - 1);
    for (int i = operands.size() - 2; i >= 0; i--) {
      result = Term.of(operator, operands.get(i), result);
    }
    return result;
  }

  private Term temporal(TemporalContext context) {
    List<UnaryContext> operands = context.unary();
    List<TerminalNode> operators = context.INFIX();
    UnaryContext last = operands.get(operators.size());
    Term result = apply(prefixes(last), primary(last.primary()));
    for (int i = operators.size() - 1; i >= 0; i--) {
      List<Prefix> prefixes = prefixes(operands.get(i));
      Term primary = primary(operands.get(i).primary());
      int outside = prefixesOverInfix(prefixes, primary);
      Term left = apply(prefixes.subList(outside, prefixes.size()), primary);
      Term infix = Term.of(Operator.spelled(operators.get(i).getText()), left, result);
      result = apply(prefixes.subList(0, outside), infix);
    }
    return result;
  }

  /** {@code E p U q} means {@code E (p U q)}: counts the prefixes that govern the whole infix. */
  private static int prefixesOverInfix(List<Prefix> prefixes, Term primary) {
    int count = prefixes.size();
    while (count > 0 && prefixes.get(count - 1).operator() == Operator.NOT) {
      count--;
    }
    boolean governs = count > 0 && prefixes.get(count - 1).operator().rangesOverPlays();
    return governs && primary.isPlainBoolean() ? count : 0;
  }

  private static Term apply(List<Prefix> prefixes, Term operand) {
    Term result = operand;
    for (int i = prefixes.size() - 1; i >= 0; i--) {
      result = Term.named(prefixes.get(i).operator(), prefixes.get(i).names(), result);
    }
    return result;
  }

  private List<Prefix> prefixes(UnaryContext unary) {
    List<Prefix> prefixes = new ArrayList<>();
    for (PrefixContext context : unary.prefix()) {
      if (context.op.getType() == LogicLexer.LETTERS) {
        for (int i = 0; i < context.op.getText().length(); i++) {
          String letter = context.op.getText().substring(i, i + 1);
          prefixes.add(new Prefix(Operator.spelled(letter), List.of()));
        }
      } else {
        prefixes.add(prefix(context));
      }
    }
    return prefixes;
  }

  private Prefix prefix(PrefixContext context) {
    if (context.agent != null) {
      return new Prefix(Operator.BIND, List.of(name(context.agent), name(context.strategy)));
    }
    Operator operator =
        switch (context.op.getType()) {
          case LogicLexer.NOT -> Operator.NOT;
          case LogicLexer.SOME_STRATEGY -> Operator.CAN;
          case LogicLexer.ALL_STRATEGIES -> Operator.CANNOT_AVOID;
          case LogicLexer.SOME_IN_CONTEXT -> Operator.CAN_IN_CONTEXT;
          case LogicLexer.ALL_IN_CONTEXT -> Operator.CANNOT_AVOID_IN_CONTEXT;
          default -> Operator.spelled(context.op.getText());
        };
    List<String> names = context.names() == null ? List.of() : names(context.names());
    if ((operator == Operator.KNOWS || operator == Operator.BELIEVES) && names.size() != 1) {
      throw Parsing.error(
          source,
          context.op,
          operator.symbol() + " takes one agent; for a group write EK, DK or CK");
    }
    return new Prefix(operator, names);
  }

  private Term primary(PrimaryContext context) {
    if (context.atom != null) {
      return Term.atom(name(context.atom));
    }
    if (context.constant != null) {
      return switch (context.constant.getType()) {
        case LogicLexer.TRUE -> Term.TRUE;
        case LogicLexer.FALSE -> Term.FALSE;
        default -> Term.of(Operator.PRESENT);
      };
    }
    Term result = formula(context.equivalence());
    List<VariableContext> variables = context.variable();
    for (int i = variables.size() - 1; i >= 0; i--) {
      NamesContext observers = variables.get(i).names();
      result =
          Term.quantifier(
              context.quantifier.getType() == LogicLexer.EXISTS ? Operator.EXISTS : Operator.FORALL,
              name(variables.get(i).name()),
              observers == null ? null : names(observers),
              result);
    }
    return result;
  }

  private static List<String> names(NamesContext context) {
    Set<String> names = new LinkedHashSet<>();
    for (ParserRuleContext word : context.word()) {
      names.add(name(word));
    }
    return List.copyOf(names);
  }

  private static String name(ParserRuleContext context) {
    String text = context.getText();
    if (!text.startsWith("\"")) {
      return text;
    }
    StringBuilder name = new StringBuilder();
    for (int i = 1; i < text.length() - 1; i++) {
      name.append(text.charAt(text.charAt(i) == '\\' ? ++i : i));
    }
    return name.toString();
  }
}

package quince.logic.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import quince.base.InputException;
import quince.base.internal.Names;
import quince.base.internal.Parsing;
import quince.base.internal.Source;
import quince.base.internal.Typography;
import quince.logic.internal.grammar.LogicLexer;
import quince.logic.internal.grammar.LogicParser;
import quince.logic.internal.grammar.LogicParser.ComparisonContext;
import quince.logic.internal.grammar.LogicParser.ConjunctionContext;
import quince.logic.internal.grammar.LogicParser.DisjunctionContext;
import quince.logic.internal.grammar.LogicParser.EquivalenceContext;
import quince.logic.internal.grammar.LogicParser.NamesContext;
import quince.logic.internal.grammar.LogicParser.PrefixContext;
import quince.logic.internal.grammar.LogicParser.PrimaryContext;
import quince.logic.internal.grammar.LogicParser.TemporalContext;
import quince.logic.internal.grammar.LogicParser.UnaryContext;
import quince.logic.internal.grammar.LogicParser.VariableContext;

/** Turns text into a {@link Term}. */
public final class TermReader {

  private static final Pattern COUNT = Pattern.compile("(\\w*)E *(\\D+?) *(\\d+) *X");
  private static final int LARGEST_COUNT = 10_000;

  /** Which atoms and operators the text may use. */
  public enum Syntax {
    TEMPORAL,
    /** Monadic second-order logic. It has no temporal operators, so their letters are names. */
    MSO
  }

  private final Source source;
  private final Syntax syntax;

  /** The names that are quantified around the text now read. */
  private final List<String> bound = new ArrayList<>();

  private TermReader(Source source, Syntax syntax) {
    this.source = source;
    this.syntax = syntax;
  }

  /** A prefix operator with its names. */
  private record Prefix(Operator operator, List<String> names) {}

  public static Term read(Source source) {
    return read(source, Syntax.TEMPORAL);
  }

  public static Term read(Source source, Syntax syntax) {
    return read(source, syntax, parser -> List.of(parser.whole().equivalence())).get(0);
  }

  /** Reads formulas with semicolons between them. */
  public static List<Term> readList(Source source) {
    return read(source, Syntax.TEMPORAL, parser -> parser.list().equivalence());
  }

  private static List<Term> read(
      Source source, Syntax syntax, Function<LogicParser, List<EquivalenceContext>> rule) {
    return source.read(
        Typography.SIGNS,
        text -> {
          TermReader reader = new TermReader(text, syntax);
          List<Term> terms = rule.apply(reader.parser()).stream().map(reader::formula).toList();
          if (terms.stream().anyMatch(term -> term.depth() > Source.DEEPEST)) {
            throw text.error(0, Source.TOO_DEEP);
          }
          return terms;
        });
  }

  private LogicParser parser() {
    return Parsing.parser(
        source,
        syntax == Syntax.MSO ? MsoLexer::new : LogicLexer::new,
        LogicParser::new,
        List.of(
            Map.entry(LogicLexer.TRUE, "a formula"),
            Map.entry(LogicLexer.NAME, "a name"),
            Map.entry(LogicLexer.CLOSE, "an infix operator or ')'"),
            Map.entry(LogicLexer.AND, "an infix operator")));
  }

  private Term formula(EquivalenceContext context) {
    Function<ConjunctionContext, Term> and =
        all -> join(Operator.AND, all.comparison(), this::comparison);
    Function<DisjunctionContext, Term> or = any -> join(Operator.OR, any.conjunction(), and);
    return join(
        Operator.IFF,
        context.implication(),
        side -> join(Operator.IMPLIES, side.disjunction(), or));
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

  private Term comparison(ComparisonContext context) {
    Term left = temporal(context.temporal(0));
    if (context.COMPARE() == null) {
      return left;
    }
    String sign = context.COMPARE().getText();
    if (syntax == Syntax.MSO) {
      throw error(context.COMPARE().getSymbol(), "MSO has no such operator");
    }
    Operator operator = Operator.spelled(sign.substring(0, 1));
    String quantifiers = sign.length() == 2 ? "AA" : sign.substring(1, 3);
    Term right = temporal(context.temporal(1));
    return Term.comparison(operator, quantifiers, name(context.word()), left, right);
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
      int type = context.op.getType();
      if (syntax == Syntax.MSO && type != LogicLexer.NOT) {
        throw error(context.op, "MSO has no such operator");
      }
      if (type == LogicLexer.LETTERS) {
        addGlued(context.op.getText(), prefixes);
      } else if (type == LogicLexer.COUNT) {
        addCount(context.op, prefixes);
      } else {
        prefixes.add(prefix(context));
      }
    }
    return prefixes;
  }

  private static void addGlued(String letters, List<Prefix> prefixes) {
    for (int i = 0; i < letters.length(); i++) {
      prefixes.add(new Prefix(Operator.spelled(letters.substring(i, i + 1)), List.of()));
    }
  }

  private void addCount(Token token, List<Prefix> prefixes) {
    Matcher parts = COUNT.matcher(token.getText().replace("≥", ">=").replace("≤", "<="));
    if (!parts.matches()
        || new BigInteger(parts.group(3)).compareTo(BigInteger.valueOf(LARGEST_COUNT)) > 0) {
      throw error(token, "a count can be at most " + LARGEST_COUNT);
    }
    addGlued(parts.group(1), prefixes);
    String count = new BigInteger(parts.group(3)).toString();
    prefixes.add(new Prefix(Operator.COUNT, List.of(parts.group(2), count)));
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
      throw error(
          context.op, operator.symbol() + " takes one agent; for a group write EK, DK or CK");
    }
    return new Prefix(operator, names);
  }

  private Term primary(PrimaryContext context) {
    if (!context.arguments.isEmpty()) {
      return relation(context);
    }
    if (context.atom != null) {
      return word(context);
    }
    if (context.constant != null) {
      return switch (context.constant.getType()) {
        case LogicLexer.TRUE -> Term.TRUE;
        case LogicLexer.FALSE -> Term.FALSE;
        default -> Term.of(Operator.PRESENT);
      };
    }
    List<VariableContext> variables = context.variable();
    variables.forEach(variable -> bound.add(name(variable.name())));
    Term result = formula(context.equivalence());
    bound.subList(bound.size() - variables.size(), bound.size()).clear();
    for (int i = variables.size() - 1; i >= 0; i--) {
      result =
          quantified(context.quantifier.getType() == LogicLexer.EXISTS, variables.get(i), result);
    }
    return result;
  }

  private Term word(PrimaryContext context) {
    String text = context.atom.getText();
    Optional<Term> constant = Spellings.constant(text).filter(unused -> !bound.contains(text));
    if (syntax == Syntax.MSO) {
      return constant.orElseThrow(
          () -> error(context.start, "in MSO a proposition holds of a node: " + text + "(x)"));
    }
    Term atom = Term.atom(name(context.atom));
    if (context.atom.QUOTED_NAME() != null && GluedOperators.mayHide(atom.name())) {
      return atom.spelled(Names.escaped(atom.name()));
    }
    return constant.map(value -> value.spelled(text)).orElse(atom);
  }

  private Term quantified(boolean some, VariableContext variable, Term body) {
    String name = name(variable.name());
    if (variable.range == null) {
      List<String> observers = variable.names() == null ? null : names(variable.names());
      return Term.quantifier(some ? Operator.EXISTS : Operator.FORALL, name, observers, body);
    }
    String range = variable.range.getText();
    if (syntax == Syntax.MSO || !List.of(Operator.CLASSES, Operator.UNIONS).contains(range)) {
      throw error(
          variable.range,
          "after the colon come observers in braces or, outside MSO, 'class' or 'classes' and an agent in braces");
    }
    Operator operator = some ? Operator.SOME_CLASS : Operator.ALL_CLASSES;
    return Term.named(operator, List.of(name, range, name(variable.word())), body);
  }

  private Term relation(PrimaryContext context) {
    if (syntax != Syntax.MSO) {
      throw error(
          context.start,
          "an operator is missing after this name, or this is MSO, which needs --logic mso");
    }
    List<String> names = new ArrayList<>(context.arguments.stream().map(TermReader::name).toList());
    if (context.sign != null) {
      Term equal = Term.relation(Operator.EQUALS, names.get(0), names.get(1));
      return context.sign.getText().equals("=") ? equal : Term.of(Operator.NOT, equal);
    }
    names.add(0, name(context.predicate));
    if (names.size() != (names.get(0).equals(Mso.EDGE) ? 3 : 2)) {
      throw error(context.start, "edge takes two nodes, and every other predicate one");
    }
    return Term.relation(Operator.PREDICATE, names.toArray(new String[0]));
  }

  private static List<String> names(NamesContext context) {
    return context.word().stream().map(TermReader::name).distinct().toList();
  }

  private static String name(ParserRuleContext context) {
    return Names.unescaped(context.getText());
  }

  private InputException error(Token place, String cause) {
    return Parsing.error(source, place, cause);
  }
}

package quince.logic.internal;

import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import quince.base.internal.Budget;
import quince.base.internal.Names;

/** Prints terms so that {@link TermReader} reads back the same term. */
record TermPrinter(StringBuilder out, Budget budget) {
  private static final Pattern PLAIN = Pattern.compile("[\\p{L}\\p{Nd}_]+");
  private static final Pattern RESERVED =
      Pattern.compile(
          "[EAXFG]+|[YOHURWSKB]|[EDC]K|true|false|present|not|and|or|exists|forall|unbind");
  private static final List<Operator> LOOSEST_FIRST =
      List.of(Operator.IFF, Operator.IMPLIES, Operator.OR, Operator.AND);
  private static final int COMPARISON = 5;
  private static final int INFIX_TEMPORAL = 6;
  private static final int PREFIX = 7;

  static String print(Term term, Budget budget) {
    TermPrinter printer = new TermPrinter(new StringBuilder(), budget);
    printer.append(term);
    return printer.out.toString();
  }

  private static int tightness(Term term) {
    return switch (term.kind()) {
      case QUANTIFIER, PREFERENCE -> term.bindsName() ? 0 : COMPARISON;
      case BOOLEAN ->
          term.operator() == Operator.NOT ? PREFIX : 1 + LOOSEST_FIRST.indexOf(term.operator());
      case FUTURE, PAST -> term.operands().size() == 2 ? INFIX_TEMPORAL : PREFIX;
      case LEAF, PATH, COALITION, CONTEXT_COALITION, BINDING, KNOWLEDGE, COUNTING -> PREFIX;
      case MSO_ATOM -> term.operator() == Operator.EQUALS ? INFIX_TEMPORAL : PREFIX;
    };
  }

  private void append(Term term) {
    budget.tick();
    if (term.operator() == Operator.EQUALS) {
      out.append(name(term.name())).append(" = ").append(name(term.names().get(1)));
    } else if (term.operator() == Operator.PREDICATE) {
      out.append(name(term.name()) + "(" + names(Mso.nodes(term)) + ")");
    } else if (term.operands().isEmpty()) {
      out.append(term.spelling().orElseGet(() -> leaf(term)));
    } else if (term.kind() == Operator.Kind.PREFERENCE) {
      appendPreference(term);
    } else if (term.operands().size() > 1) {
      appendInfix(term);
    } else if (term.kind() == Operator.Kind.QUANTIFIER) {
      appendBlock(term);
    } else {
      out.append(prefix(term));
      appendOperand(term.first(), tightness(term.first()) < PREFIX);
    }
  }

  private static String leaf(Term term) {
    if (term.operator() != Operator.ATOM) {
      return term.operator().symbol();
    }
    return Spellings.constant(term.name()).isPresent()
        ? Names.escaped(term.name())
        : name(term.name());
  }

  private void appendPreference(Term term) {
    String symbol = term.operator().symbol();
    String agent = "{" + name(term.names().get(term.names().size() - 1)) + "}";
    if (term.bindsName()) {
      out.append(symbol + " " + name(term.name()) + ":" + term.names().get(1) + agent + ". ");
    } else {
      appendOperand(term.first(), tightness(term.first()) <= COMPARISON);
      out.append(" " + symbol + (term.name().equals("AA") ? "" : term.name()) + agent + " ");
    }
    appendOperand(term.last(), !term.bindsName() && tightness(term.last()) <= COMPARISON);
  }

  private void appendInfix(Term term) {
    int level = tightness(term);
    for (Term operand : term.operands().subList(0, term.operands().size() - 1)) {
      boolean captures = level == INFIX_TEMPORAL && wouldGovernInfix(operand);
      appendOperand(operand, tightness(operand) <= level || captures);
      out.append(' ').append(term.operator().symbol()).append(' ');
    }
    appendOperand(term.last(), tightness(term.last()) < level);
  }

  private static boolean wouldGovernInfix(Term left) {
    for (Term term = left; term.operands().size() == 1; term = term.first()) {
      if (term.operator().rangesOverPlays() && term.first().isPlainBoolean()) {
        return true;
      }
    }
    return false;
  }

  private void appendBlock(Term block) {
    StringJoiner variables = new StringJoiner(", ", block.operator().symbol() + " ", ". ");
    Term body = block;
    for (; body.operator() == block.operator(); body = body.first()) {
      variables.add(
          name(body.name()) + body.observers().map(seen -> ":{" + names(seen) + "}").orElse(""));
    }
    out.append(variables);
    append(body);
  }

  private void appendOperand(Term operand, boolean bracketed) {
    out.append(bracketed ? "(" : "");
    append(operand);
    out.append(bracketed ? ")" : "");
  }

  private static String prefix(Term term) {
    String symbol = term.operator().symbol();
    return switch (term.kind()) {
      case LEAF, BOOLEAN, QUANTIFIER, PREFERENCE, MSO_ATOM -> symbol;
      case COUNTING -> "E" + String.join("", term.names()) + " X ";
      case FUTURE, PAST, PATH -> symbol + " ";
      case COALITION, CONTEXT_COALITION ->
          symbol.substring(0, 2) + names(term.names()) + symbol.substring(2) + " ";
      case BINDING, KNOWLEDGE ->
          term.operator() == Operator.BIND
              ? "(" + names(term.names()) + ") "
              : symbol + "{" + names(term.names()) + "} ";
    };
  }

  private static String names(List<String> names) {
    return names.stream().map(TermPrinter::name).collect(Collectors.joining(","));
  }

  private static String name(String name) {
    return isBare(name) ? name : Names.escaped(name);
  }

  /** Whether the name needs no quotes. */
  static boolean isBare(String name) {
    return PLAIN.matcher(name).matches() && !RESERVED.matcher(name).matches();
  }
}

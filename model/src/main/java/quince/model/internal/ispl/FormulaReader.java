package quince.model.internal.ispl;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.Interval;
import quince.base.internal.Names;
import quince.logic.internal.Dialect;
import quince.logic.internal.Fragments;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.grammar.IsplParser.FormulaContext;
import quince.model.internal.grammar.IsplParser.OperandContext;
import quince.model.internal.grammar.IsplParser.PrefixContext;
import quince.model.internal.grammar.IsplParser.PrimaryContext;
import quince.model.internal.grammar.IsplParser.QueryContext;

/** Turns an ISPL file's own formulas into terms. */
final class FormulaReader {
  private final SymbolTable table;
  private final Set<String> propositions;
  private final Map<String, List<String>> groups;
  private Precedence precedence = Precedence.BRANCHING;
  private boolean quantifiesStrategies;

  FormulaReader(SymbolTable table, Set<String> propositions, Map<String, List<String>> groups) {
    this.table = table;
    this.propositions = propositions;
    this.groups = groups;
  }

  Term fairness(FormulaContext context) {
    precedence = Precedence.BRANCHING;
    quantifiesStrategies = false;
    Term term = formula(context).term();
    if (quantifiesStrategies || !Fragments.isUnstarred(term)) {
      throw table.error(context.start, "a fairness condition must be a CTL formula");
    }
    return term;
  }

  NamedFormula query(QueryContext context) {
    String logic = context.logic == null ? "" : context.logic.getText();
    precedence =
        switch (logic) {
          case "LTL" -> Precedence.LTL;
          case "CTL*" -> Precedence.CTL_STAR;
          default -> Precedence.BRANCHING;
        };
    quantifiesStrategies = false;
    Term term = formula(context.formula()).term();
    Dialect dialect = Dialect.MCMAS_PATHS;
    if (precedence != Precedence.BRANCHING) {
      if (quantifiesStrategies || term.uses(Kind.COALITION)) {
        throw table.error(context.start, logic + " formulas allow no coalition or strategy");
      }
    } else if (logic.equals("#PR")) {
      dialect = Dialect.MCMAS_RECALL;
    } else if (quantifiesStrategies) {
      dialect = Dialect.MCMAS_MEMORYLESS;
    } else if (Fragments.isUnstarred(term)) {
      dialect = Dialect.MCMAS_BRANCHING;
    } else {
      throw table.error(
          context.start, "this is neither CTL nor ATL; for a path formula, start with LTL or CTL*");
    }
    Token start = context.start;
    return new NamedFormula(text(context), () -> table.place(start), () -> term, dialect);
  }

  private static String text(QueryContext context) {
    Interval range =
        Interval.of(context.start.getStartIndex(), context.formula().stop.getStopIndex());
    return context.start.getInputStream().getText(range).replaceAll("(--[^\n]*|\\s)++", " ");
  }

  private Precedence.Operand formula(FormulaContext context) {
    Precedence.Stack stack = new Precedence.Stack(precedence, table);
    List<OperandContext> operands = context.operand();
    for (int i = 0; i < operands.size(); i++) {
      if (i > 0) {
        stack.infix(context.infixes.get(i - 1));
      }
      for (PrefixContext prefix : operands.get(i).prefix()) {
        stack.prefix(prefix.op, prefix(prefix));
      }
      stack.operand(primary(operands.get(i).primary()));
    }
    return stack.finish();
  }

  private UnaryOperator<Term> prefix(PrefixContext context) {
    String sign = context.op.getText();
    if (context.strategy != null) {
      quantifiesStrategies = true;
      String variable = "$" + context.strategy.getText(); // Apart from the propositions.
      if (context.name == null) {
        Operator quantifier = sign.equals("<") ? Operator.EXISTS : Operator.FORALL;
        return body -> Term.quantifier(quantifier, variable, null, body);
      }
      String agent = table.member(context.name);
      if (table.isImplicit(agent)) {
        return body -> body; // MCMAS wants it bound even where the file has none.
      }
      return body -> Term.named(Operator.BIND, List.of(agent, variable), body);
    }
    if (context.name != null) {
      List<String> coalition = declared(group(context.name));
      return body -> Term.named(Operator.CAN, coalition, body);
    }
    return body -> Terms.apply(sign, body);
  }

  private Precedence.Operand primary(PrimaryContext context) {
    if (context.name == null) {
      return formula(context.formula());
    }
    Term term = context.op == null ? atom(context) : modality(context);
    return new Precedence.Operand(term, true);
  }

  private Term atom(PrimaryContext context) {
    String name = context.getText();
    if (context.colour != null) {
      return colour(context.name, context.colour.getText().equals("GreenStates"));
    }
    if (!propositions.contains(name)) {
      throw table.error(context.name, Names.unknown("proposition", name, propositions));
    }
    return Term.atom(name);
  }

  private Term colour(Token agent, boolean green) {
    if (table.isImplicit(table.member(agent))) {
      return green ? Term.TRUE : Term.FALSE;
    }
    return Term.atom(agent.getText() + (green ? ".GreenStates" : ".RedStates"));
  }

  private Term modality(PrimaryContext context) {
    Term body = formula(context.formula()).term();
    return switch (context.op.getText()) {
      case "K" -> knowledge(Operator.KNOWS, List.of(table.member(context.name)), body);
      case "GK" -> knowledge(Operator.EVERYBODY_KNOWS, group(context.name), body);
      case "GCK" -> knowledge(Operator.COMMON_KNOWLEDGE, group(context.name), body);
      case "DK" -> Term.named(Operator.DISTRIBUTED_KNOWLEDGE, declared(group(context.name)), body);
      default -> everywhere(Term.of(Operator.IMPLIES, colour(context.name, true), body));
    };
  }

  /** To the implicit environment all states look alike, so it knows least of all. */
  private Term knowledge(Operator operator, List<String> agents, Term body) {
    return agents.stream().anyMatch(table::isImplicit)
        ? everywhere(body)
        : Term.named(operator, agents, body);
  }

  /** To the empty group all states look alike, so it ranges over all of them. */
  private static Term everywhere(Term body) {
    return Term.named(Operator.DISTRIBUTED_KNOWLEDGE, List.of(), body);
  }

  private List<String> declared(List<String> agents) {
    return agents.stream().filter(agent -> !table.isImplicit(agent)).toList();
  }

  private List<String> group(Token name) {
    List<String> members = groups.get(name.getText());
    if (members == null) {
      throw table.error(name, Names.unknown("group", name.getText(), groups.keySet()));
    }
    return members;
  }
}

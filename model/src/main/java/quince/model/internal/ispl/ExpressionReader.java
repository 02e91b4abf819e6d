package quince.model.internal.ispl;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import quince.base.internal.Names;
import quince.model.internal.grammar.IsplLexer;
import quince.model.internal.grammar.IsplParser.ComparisonContext;
import quince.model.internal.grammar.IsplParser.ConditionContext;
import quince.model.internal.grammar.IsplParser.ConjunctionContext;
import quince.model.internal.grammar.IsplParser.ValueContext;
import quince.model.internal.ispl.Domain.Sort;
import quince.model.internal.ispl.Expression.Operation;

/** Resolves and type-checks the conditions and values of one part of an ISPL file. */
record ExpressionReader(SymbolTable table, Access access, int agent) {
  /** What a part of the file may read. */
  enum Access {
    /** Every variable, by its qualified name. */
    GLOBAL,
    /** What one agent sees. */
    VIEW,
    /** That, and anyone's action. */
    VIEW_AND_ACTIONS
  }

  /** An expression with its type, and its domain if it is a variable. */
  private record Typed(Expression expression, Sort type, @Nullable Domain domain) {
    Typed(Expression expression, Sort type) {
      this(expression, type, null);
    }
  }

  Expression condition(ConditionContext context) {
    return expect(Sort.BOOLEAN, disjunction(context), context.start);
  }

  /** The right-hand side of an assignment to the slot. */
  Expression assigned(int slot, ValueContext context) {
    Typed variable = variable(slot);
    Typed value = beside(variable, context);
    requireCompatible(variable, value, context.start);
    if (value.type() == Sort.INTEGER) {
      warnOfRounding(value.expression(), context.start);
    }
    return value.expression();
  }

  private void warnOfRounding(Expression expression, Token place) {
    Rounding.warning(expression, table.variables())
        .ifPresent(warning -> table.warn(place, warning));
  }

  private Typed disjunction(ConditionContext context) {
    return junction(Operation.OR, context.conjunction(), this::conjunction);
  }

  private Typed conjunction(ConjunctionContext context) {
    return junction(Operation.AND, context.comparison(), this::negation);
  }

  private <C extends ParserRuleContext> Typed junction(
      Operation operation, List<C> parts, Function<C, Typed> reader) {
    if (parts.size() == 1) {
      return reader.apply(parts.get(0));
    }
    Expression[] operands = new Expression[parts.size()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = expect(Sort.BOOLEAN, reader.apply(parts.get(i)), parts.get(i).start);
    }
    return truth(operation, operands);
  }

  private Typed negation(ComparisonContext context) {
    Typed result = context.op == null ? value(context.value(0)) : comparison(context);
    for (Token not : context.nots) {
      result = truth(Operation.NOT, expect(Sort.BOOLEAN, result, not));
    }
    return result;
  }

  private Typed comparison(ComparisonContext context) {
    ValueContext first = context.value(0);
    ValueContext second = context.value(1);
    String sign = context.op.getText();
    boolean equality = sign.equals("=") || sign.equals("<>");
    Expression left;
    Expression right;
    boolean numeric = false;
    if (isAction(first)) {
      if (access != Access.VIEW_AND_ACTIONS || !equality || !isBareName(second)) {
        throw table.error(
            first.start,
            "an action can only be tested in an evolution condition, as Action = name");
      }
      int actor = first.member == null ? agent : table.agent(first.name);
      left = Expression.slot(table.variables().size() + actor);
      right = Expression.constant(table.action(actor, second.name));
    } else {
      boolean valueFirst = isBareName(first) && !isOwn(first.name) && !namesNoVariable(second);
      Typed anchor = value(valueFirst ? second : first);
      Typed other = beside(anchor, valueFirst ? first : second);
      requireCompatible(anchor, other, (valueFirst ? first : second).start);
      if (!equality) {
        expect(Sort.INTEGER, anchor, context.op);
      }
      numeric = anchor.type() == Sort.INTEGER;
      left = (valueFirst ? other : anchor).expression();
      right = (valueFirst ? anchor : other).expression();
    }
    Expression test =
        switch (sign) {
          case "=", "<>" -> Expression.of(Operation.EQUAL, left, right);
          case "<" -> Expression.of(Operation.LESS, left, right);
          case "<=" -> Expression.of(Operation.AT_MOST, left, right);
          case ">" -> Expression.of(Operation.LESS, right, left);
          default -> Expression.of(Operation.AT_MOST, right, left);
        };
    if (numeric) {
      warnOfRounding(test, context.op);
    }
    return sign.equals("<>") ? truth(Operation.NOT, test) : new Typed(test, Sort.BOOLEAN);
  }

  /** Reads a value that meets {@code other}, whose enumeration gives bare names their meaning. */
  private Typed beside(Typed other, ValueContext context) {
    Domain domain = other.domain();
    if (domain == null || domain.type() != Sort.ENUMERATION || !isBareName(context)) {
      return value(context);
    }
    String name = context.name.getText();
    int index = domain.names().indexOf(name);
    if (isOwn(context.name)) {
      if (index >= 0) {
        throw table.error(
            context.name, Names.quote(name) + " is both a variable and an enumeration value");
      }
      return value(context);
    }
    if (index < 0) {
      throw table.error(context.name, Names.unknown("value", name, domain.names()));
    }
    return new Typed(Expression.constant(domain.valueAt(index)), Sort.ENUMERATION);
  }

  private void requireCompatible(Typed a, Typed b, Token place) {
    expect(a.type(), b, place);
    requireInRange(a, b, place);
    requireInRange(b, a, place);
    if (a.domain() != null
        && b.domain() != null
        && !a.domain().symbols().containsAll(b.domain().symbols())
        && !b.domain().symbols().containsAll(a.domain().symbols())) {
      throw table.error(place, "neither of these two enumerations includes the other");
    }
  }

  private void requireInRange(Typed variable, Typed constant, Token place) {
    Domain domain = variable.domain();
    int value = constant.expression().value();
    if (domain != null
        && constant.expression().operation() == Operation.CONSTANT
        && domain.indexOf(value) < 0) {

      throw table.error(place, value + " is outside the variable's range " + domain);
    }
  }

  private Typed value(ValueContext context) {
    if (context.name != null) {
      return reference(context);
    }
    if (context.constant != null) {
      return context.constant.getType() == IsplLexer.NUMBER
          ? new Typed(Expression.constant(table.number(context.constant)), Sort.INTEGER)
          : new Typed(
              context.constant.getType() == IsplLexer.TRUE ? Expression.TRUE : Expression.FALSE,
              Sort.BOOLEAN);
    }
    return context.op == null ? disjunction(context.condition()) : operation(context);
  }

  private Typed operation(ValueContext context) {
    String sign = context.op.getText();
    Sort type = "+-*/".contains(sign) ? Sort.INTEGER : Sort.BOOLEAN;
    List<ValueContext> parts = context.value();
    Expression[] operands = new Expression[parts.size()];
    Arrays.setAll(operands, i -> expect(type, value(parts.get(i)), parts.get(i).start));
    Expression result =
        switch (sign) {
          case "+" -> Expression.of(Operation.PLUS, operands);
          case "-" ->
              parts.size() == 2 ? Expression.of(Operation.MINUS, operands) : minus(operands[0]);
          case "*" -> Expression.of(Operation.TIMES, operands);
          case "/" -> Expression.of(Operation.DIVIDE, operands);
          case "~" -> Expression.of(Operation.NOT, operands);
          case "&" -> Expression.of(Operation.AND, operands);
          case "|" -> Expression.of(Operation.OR, operands);
          default -> Expression.not(Expression.of(Operation.EQUAL, operands));
        };
    return new Typed(result, type);
  }

  private static Expression minus(Expression operand) {
    return operand.operation() == Operation.CONSTANT
        ? Expression.constant(-operand.value())
        : Expression.of(Operation.MINUS, Expression.constant(0), operand);
  }

  private Typed reference(ValueContext context) {
    if (isAction(context)) {
      throw table.error(context.start, "an action can only be tested as Action = name");
    }
    if (context.member == null) {
      if (access == Access.GLOBAL) {
        throw table.error(
            context.name, "a variable needs its agent here: Agent." + context.name.getText());
      }
      return variable(table.slot(agent, context.name));
    }
    int slot = table.slot(table.agent(context.name), context.member);
    if (access != Access.GLOBAL && !table.view(agent).get(slot)) {
      throw table.error(
          context.start,
          "%s cannot see %s: it is not its own, and is in neither Obsvars nor its Lobsvars"
              .formatted(table.agents().get(agent), context.getText()));
    }
    return variable(slot);
  }

  private Typed variable(int slot) {
    Domain domain = table.variables().get(slot).domain();
    return new Typed(Expression.slot(slot), domain.type(), domain);
  }

  private boolean isOwn(Token name) {
    return access != Access.GLOBAL && table.declares(agent, name.getText());
  }

  private boolean namesNoVariable(ValueContext context) {
    return context.name == null || (isBareName(context) && !isOwn(context.name));
  }

  private static boolean isBareName(ValueContext context) {
    return context.name != null && context.member == null && !isAction(context);
  }

  private static boolean isAction(ValueContext context) {
    return context.name != null && context.stop.getType() == IsplLexer.ACTION;
  }

  private static Typed truth(Operation operation, Expression... operands) {
    return new Typed(Expression.of(operation, operands), Sort.BOOLEAN);
  }

  private Expression expect(Sort type, Typed value, Token place) {
    if (value.type() != type) {
      throw table.error(
          place, "expected " + type.description + " here, but this is " + value.type().description);
    }
    return value.expression();
  }
}

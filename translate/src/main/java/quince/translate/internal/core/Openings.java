package quince.translate.internal.core;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import quince.base.internal.Budget;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.model.internal.Query;
import quince.translate.internal.core.Atom.Variable;
import quince.translate.internal.core.Translation.Quantified;

/** Translates a formula for the search for its evidence. */
public final class Openings {
  private final Translation translation;
  private final CoreFactory factory;
  private final boolean recall;

  private Openings(Translation translation, boolean recall) {
    this.translation = translation;
    this.recall = recall;
    factory = translation.factory;
  }

  /** The choice that the formula starts with, under any negations, if it starts with one. */
  public static Optional<Opening> of(
      Term formula, Query.Dialect dialect, Setting<?> setting, Budget budget) {
    Term term = formula.uses(Kind.MSO_ATOM) ? Term.TRUE : formula;
    boolean negated = false;
    for (; term.operator() == Operator.NOT && !term.isPathFormula(); term = term.first()) {
      negated = !negated;
    }
    Translation translation =
        new Translation(formula, dialect, setting, Monitors.Placement.MODEL, budget, warning -> {});
    return new Openings(translation, setting.semantics().hasRecall()).opening(term, negated);
  }

  private Optional<Opening> opening(Term term, boolean negated) {
    boolean some =
        Set.of(Operator.EXISTS, Operator.CAN, Operator.CAN_IN_CONTEXT, Operator.SOME_PATH)
            .contains(term.operator());
    UnaryOperator<Core> sign = some ? UnaryOperator.identity() : Core::not;
    boolean isPath = term.isPathFormula() || term.kind() == Kind.PATH;
    if (!isPath && term.kind() != Kind.QUANTIFIER && !term.operator().rangesOverPlays()) {
      return Optional.empty();
    }
    Scope top = Scope.top(translation.unbound);
    if (isPath) {
      Core sentence = sign.apply(translation.state(term, top));
      Quantified part = marked(sentence);
      return Optional.of(
          new Opening(
              some != negated,
              true,
              part.variables(),
              factory.block(part.variables(), part.body()),
              sentence));
    }
    Quantified part =
        term.kind() == Kind.QUANTIFIER
            ? translation.block(term, top, sign)
            : translation.coalition(term, top, sign);
    // Of two variables with one name, the inner one hides the outer.
    Map<String, Variable> visible = new LinkedHashMap<>();
    part.variables().forEach(variable -> visible.put(variable.name(), variable));
    List<Variable> all = List.copyOf(visible.values());
    List<Variable> chosen =
        all.stream()
            .takeWhile(variable -> !recall || Objects.equals(variable.sight(), all.get(0).sight()))
            .toList();
    Core block =
        translation.monitors.exists(
            all,
            part.body(),
            true,
            (quantified, body) ->
                recall && !all.isEmpty() && all.get(0).sight() != null
                    ? factory.block(
                        chosen,
                        translation.quantifiers.exists(
                            quantified.subList(chosen.size(), quantified.size()), body))
                    : factory.block(quantified, body));
    return Optional.of(new Opening(some != negated, false, chosen, block, block));
  }

  /** Says that a proposition marks a path that shows the existential sentence. */
  private Quantified marked(Core sentence) {
    Variable mark = factory.variable("path", "trace");
    Core goal = sentence.connective() == Core.Connective.SOME_PATH ? sentence.first() : sentence;
    return new Quantified(
        List.of(mark),
        factory.somePath(Guard.NONE, factory.and(factory.always(factory.literal(mark)), goal)));
  }
}

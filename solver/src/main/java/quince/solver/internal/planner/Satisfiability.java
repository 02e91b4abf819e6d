package quince.solver.internal.planner;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import quince.base.LimitException;
import quince.base.internal.Budget;
import quince.check.Effort;
import quince.check.internal.question.Options;
import quince.check.internal.question.SemanticsRules;
import quince.logic.internal.Dialect;
import quince.logic.internal.Fragments;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.Operator;
import quince.logic.internal.PathFormulas;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Game;
import quince.model.internal.PartialModel;
import quince.sat.internal.question.Finding;
import quince.sat.internal.question.Restrictions;
import quince.sat.internal.question.SatQuestion;
import quince.solver.internal.planner.FormulaRun.Findings;

/** Asks questions about all models. */
public record Satisfiability(
    Restrictions restrictions, Options options, Plan<SatQuestion, Finding> plan) {
  /** A model that was not asked for is given up after about this many steps. */
  private static final long CHEAP_MODEL_STEPS = 20_000_000;

  private static final Budget.Stage BUILDING = new Budget.Stage("building the model", "states", "");

  public Satisfiability(Restrictions restrictions, Options options) {
    this(
        restrictions,
        options.with(SemanticsRules.effective(options.semantics(), Dialect.QUINCE)),
        Plans.satisfiability());
  }

  private FormulaRun start(String name) {
    PartialModel partial = restrictions.partialModel();
    return new FormulaRun(name, partial == null ? null : partial.propositions(), options);
  }

  public FormulaRun satisfiable(NamedFormula formula) {
    FormulaRun run = start(formula.name());
    return run.decide(formula, term -> hasModel(term, isLinear(term), false, run));
  }

  public FormulaRun valid(NamedFormula formula) {
    FormulaRun run = start(formula.name());
    return run.decide(formula, term -> isValid(closed(term, isLinear(term)), isLinear(term), run));
  }

  public FormulaRun equivalent(NamedFormula one, NamedFormula other) {
    FormulaRun run = start(one.name() + " <=> " + other.name());
    return run.decide(
        one,
        first -> {
          Term second = run.read(other);
          boolean linear = isLinear(first) && isLinear(second);
          return isValid(
              Term.of(Operator.IFF, closed(first, linear), closed(second, linear)), linear, run);
        });
  }

  /** A partial model has its own branching. */
  private boolean isLinear(Term term) {
    return Fragments.isLinear(term) && restrictions.partialModel() == null;
  }

  /** On trees a path formula is read under A, which must come before any negation. */
  private static Term closed(Term term, boolean linear) {
    return term.isPathFormula() && !linear ? Terms.apply("A", term) : term;
  }

  private boolean isValid(Term formula, boolean linear, FormulaRun run) {
    return !hasModel(Term.of(Operator.NOT, formula), linear, true, run);
  }

  private boolean hasModel(Term formula, boolean linear, boolean refuting, FormulaRun run) {
    Budget budget = run.budget;
    SatQuestion question =
        SatQuestion.of(formula, linear, refuting, restrictions, run.options, budget);
    Finding finding = budget.timed("solve", () -> plan.decide(question, budget, run.log));
    if (!finding.satisfiable()) {
      List<String> core =
          options.cores() ? budget.timed("core", () -> core(formula, question, budget)) : List.of();
      run.findings = new Findings(null, null, "", finding.remark(), core);
    } else if (options.evidence() != Effort.NONE) {
      Optional<Game> model = budget.timed("recheck", () -> model(finding, budget));
      model.ifPresent(game -> budget.count("model_states", (long) game.size()));
      String note =
          model.isPresent() ? finding.remark() : "no model is written: " + finding.absence();
      run.findings =
          new Findings(
              null,
              model.orElse(null),
              "",
              options.evidence() == Effort.ALWAYS ? note : "",
              List.of());
    }
    return finding.satisfiable();
  }

  private Optional<Game> model(Finding finding, Budget budget) {
    boolean needed = options.evidence() == Effort.ALWAYS;
    try {
      return budget.capped(
          needed ? Long.MAX_VALUE : CHEAP_MODEL_STEPS,
          Long.MAX_VALUE,
          () -> budget.during(BUILDING, finding.model()));
    } catch (LimitException limit) {
      if (needed) {
        throw limit;
      }
      return Optional.empty();
    }
  }

  /** Drops each conjunct in turn, unless the rest would then have a model. */
  private List<String> core(Term formula, SatQuestion whole, Budget budget) {
    List<Term> kept =
        new ArrayList<>(
            formula.operator() == Operator.AND
                ? new LinkedHashSet<>(formula.operands())
                : List.of(formula));
    if (formula.isPathFormula() && !whole.linear()) {
      // A conjunct's quantifiers stay on the path when the path formulas beside it are dropped.
      PathFormulas paths = new PathFormulas();
      kept.replaceAll(
          conjunct ->
              paths.followsPath(conjunct) && !conjunct.isPathFormula()
                  ? Terms.apply("A", conjunct)
                  : conjunct);
    }
    for (Term conjunct : List.copyOf(kept)) {
      List<Term> rest = kept.stream().filter(other -> other != conjunct).toList();
      if (!plan.decide(whole.about(Terms.and(rest), budget), budget, new Log()).satisfiable()) {
        kept.remove(conjunct);
      }
    }
    return kept.stream().map(Term::toString).toList();
  }
}

package quince.solver.internal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import quince.base.internal.Budget;
import quince.check.Engine;
import quince.check.internal.question.SemanticsRules;
import quince.logic.internal.Fragments;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.Operator;
import quince.logic.internal.PathFormulas;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Game;
import quince.sat.internal.Decision;
import quince.sat.internal.question.Finding;
import quince.sat.internal.question.Restrictions;
import quince.solver.Verdict;

/** Questions about all models. A model is reported only after it has been checked. */
public final class Satisfiability {
  /** A model that was not asked for is given up after about this many steps. */
  private static final long CHEAP_MODEL_STEPS = 20_000_000;

  private static final Budget.Stage BUILDING = new Budget.Stage("building the model", "states", "");

  private final NamedFormula query;
  private final Options options;
  private final Restrictions restrictions;
  private final Attempt attempt;

  public Satisfiability(NamedFormula query, Options options, Consumer<String> progress) {
    this(query, options, Restrictions.DEFAULT, progress);
  }

  /** The clock starts now. */
  public Satisfiability(
      NamedFormula query, Options options, Restrictions restrictions, Consumer<String> progress) {
    this.query = query;
    this.options = options.with(SemanticsRules.effective(options.semantics(), query.dialect()));
    this.restrictions = restrictions;
    attempt = new Attempt(query, options, progress);
    if (restrictions.partialModel() != null) {
      attempt.readOver(restrictions.partialModel().propositions());
    }
  }

  public Report satisfiable() {
    return attempt.report(
        query.name(),
        term -> hasModel(term, isLinear(term), restrictions) ? Verdict.SAT : Verdict.UNSAT);
  }

  public Report valid() {
    return attempt.report(
        query.name(), term -> Attempt.truth(isValid(closed(term, isLinear(term)), isLinear(term))));
  }

  public Report equivalent(NamedFormula other) {
    return attempt.report(
        query.name() + " <=> " + other.name(),
        first -> {
          Term second = attempt.read(other);
          boolean linear = isLinear(first) && isLinear(second);
          return Attempt.truth(
              isValid(
                  Term.of(Operator.IFF, closed(first, linear), closed(second, linear)), linear));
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

  private boolean isValid(Term formula, boolean linear) {
    return !hasModel(Term.of(Operator.NOT, formula), linear, restrictions.forCountermodel());
  }

  private boolean hasModel(Term formula, boolean linear, Restrictions asked) {
    SemanticsRules.require(options.semantics(), formula, Engine.AUTO);
    Decision decision =
        new Decision(formula, asked, options.semantics(), options.translator(), attempt.budget);
    Finding finding = attempt.timed("solve", () -> decision.decide(formula, linear));
    attempt.engine = finding.engine();
    if (finding.satisfiable() && restrictions.model() != Restrictions.Wanted.NO) {
      addModel(finding);
    }
    if (!finding.remark().isEmpty()
        && (!finding.satisfiable() || restrictions.model() == Restrictions.Wanted.YES)) {
      attempt.notes.put("note", List.of(finding.remark()));
    }
    if (finding.satisfiable()
        && restrictions.model() == Restrictions.Wanted.YES
        && attempt.model == null) {
      attempt.notes.put(
          "note",
          List.of(
              "no model is written: "
                  + (finding.engine().equals("elimination")
                      ? "distributed knowledge would need copies of the one initial state"
                      : "under these assumptions a finite one need not exist")));
    }
    if (!finding.satisfiable() && restrictions.core()) {
      attempt.notes.put("core", attempt.timed("core", () -> core(formula, linear, decision)));
    }
    return finding.satisfiable();
  }

  private void addModel(Finding finding) {
    Supplier<Optional<Game>> building = () -> attempt.budget.during(BUILDING, finding.model());
    attempt
        .timed(
            "recheck",
            () ->
                restrictions.model() == Restrictions.Wanted.YES
                    ? building.get()
                    : attempt.budget.atMost(CHEAP_MODEL_STEPS, building).flatMap(model -> model))
        .ifPresent(
            game -> {
              attempt.model = game;
              attempt.sizes.put("model_states", (long) game.size());
            });
  }

  /** Drops each conjunct in turn, unless the rest would then have a model. */
  private static List<String> core(Term formula, boolean linear, Decision decision) {
    List<Term> kept =
        new ArrayList<>(
            formula.operator() == Operator.AND
                ? new LinkedHashSet<>(formula.operands())
                : List.of(formula));
    if (formula.isPathFormula() && !linear) {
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
      if (!decision.decide(Terms.and(rest), linear).satisfiable()) {
        kept.remove(conjunct);
      }
    }
    return kept.stream().map(Term::toString).toList();
  }
}

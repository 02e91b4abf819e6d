package quince.solver.internal.planner;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import quince.base.InputException;
import quince.base.LimitException;
import quince.base.internal.Budget;
import quince.base.internal.Diagnostics;
import quince.base.internal.Source;
import quince.check.Effort;
import quince.check.Engine;
import quince.check.internal.evidence.Answer;
import quince.check.internal.evidence.Proof;
import quince.check.internal.evidence.WitnessFile;
import quince.check.internal.mcmas.McmasDialects;
import quince.check.internal.method.Method;
import quince.check.internal.methods.Preparation;
import quince.check.internal.methods.Provers;
import quince.check.internal.question.LoadedModel;
import quince.check.internal.question.ModelAccess;
import quince.check.internal.question.Options;
import quince.check.internal.question.Question;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.Term;
import quince.solver.internal.planner.FormulaRun.Findings;
import quince.translate.internal.core.Claim;

/** Asks questions about one model. */
public record Checking(LoadedModel model, Options options, Plan<Question, Answer> plan) {
  public Checking(LoadedModel model, Options options) {
    this(model, options, Plans.checking());
  }

  private FormulaRun run(NamedFormula formula, BiPredicate<Question, FormulaRun> work) {
    FormulaRun run = new FormulaRun(formula.name(), model.file().labels(), options);
    return run.decide(
        formula,
        written -> {
          try (ModelAccess access = new ModelAccess(model, run.options, formula.dialect())) {
            return work.test(Question.of(access, written, formula), run);
          }
        });
  }

  private Question prepared(Question written, Budget budget) {
    return Preparation.of(written, rule -> plan.decide(rule, budget, new Log()).holds(), budget);
  }

  public FormulaRun check(NamedFormula formula) {
    return run(
        formula,
        (written, run) -> {
          Question question = prepared(written, run.budget);
          Answer answer = plan.decide(question, run.budget, run.log);
          new McmasDialects(question, run.budget).compare(answer.holds());
          if (options.wantsEvidence()) {
            run.sizes = run.budget.sizes();
            run.findings = evidence(question, answer, formula, run);
          }
          return answer.holds();
        });
  }

  /** The verdict stands if the evidence runs out or is refused, but not if it shows a fault. */
  private Findings evidence(
      Question question, Answer answer, NamedFormula formula, FormulaRun run) {
    Claim claim = Provers.claim(question).orElse(null);
    if (claim == null || claim.affirms() != answer.holds()) {
      String other = "this formula has one only when it is " + !answer.holds();
      return new Findings(null, null, claim == null ? Provers.NO_CLAIM : other, "", List.of());
    }
    Budget budget = run.budget;
    long nanos = (options.evidence() == Effort.ALWAYS ? budget : options.patient(0)).nanosLeft();
    Supplier<Proof> search = () -> Provers.proof(question, claim, answer, budget);
    try {
      Proof proof = budget.capped(Long.MAX_VALUE, nanos, () -> budget.run(search));
      return new Findings(proof, null, "", "", List.of());
    } catch (InputException | LimitException stopped) {
      return new Findings(
          null, null, Diagnostics.reason(run.fail(stopped, formula)), "", List.of());
    }
  }

  /** Decides the formula as written by a method that has its own reading of it. */
  public FormulaRun check(NamedFormula formula, Method<Question, Answer> method) {
    return run(
        formula, (written, run) -> Plan.use(method).decide(written, run.budget, run.log).holds());
  }

  /** Whether the text is a witness or a counterexample. A partial one is judged on BDDs. */
  public FormulaRun verify(NamedFormula formula, Source text) {
    return run(formula, (written, run) -> verify(written.formula(), formula, text, run));
  }

  private boolean verify(Term written, NamedFormula formula, Source text, FormulaRun run) {
    WitnessFile file = new WitnessFile(text);
    Options how = file.isPartial() ? run.options.with(Engine.SYMBOLIC) : run.options;
    try (ModelAccess access = new ModelAccess(model, how, formula.dialect())) {
      Question question = prepared(Question.of(access, written, formula), run.budget);
      Claim claim =
          Provers.claim(question).orElseThrow(() -> InputException.unsupported(Provers.NO_CLAIM));
      Optional<String> flaw = Provers.flaw(question, claim, file, run.budget);
      String accepted = "accepted: the formula is " + claim.affirms();
      run.findings = Findings.noting(flaw.map(cause -> "rejected: " + cause).orElse(accepted));
      return flaw.isEmpty();
    }
  }

  /** Does other work on the formula as the methods would get it. It holds if that succeeds. */
  public FormulaRun use(
      NamedFormula formula, Budget.Stage stage, BiConsumer<Question, Budget> work) {
    return run(
        formula,
        (written, run) -> {
          run.budget.during(stage, () -> work.accept(prepared(written, run.budget), run.budget));
          return true;
        });
  }
}

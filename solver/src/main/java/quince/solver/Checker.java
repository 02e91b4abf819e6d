package quince.solver;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quince.base.Warning;
import quince.base.internal.Source;
import quince.base.internal.TextFiles;
import quince.check.Effort;
import quince.check.Engine;
import quince.check.internal.question.LoadedModel;
import quince.check.internal.question.Options;
import quince.logic.Assumption;
import quince.logic.Formula;
import quince.logic.Semantics;
import quince.logic.internal.NamedFormula;
import quince.model.internal.Deadlocks;
import quince.model.internal.json.PartialModelReader;
import quince.sat.internal.question.Restrictions;
import quince.solver.internal.planner.Checking;
import quince.solver.internal.planner.FormulaQueue;
import quince.solver.internal.planner.FormulaRun;
import quince.solver.internal.planner.Satisfiability;
import quince.solver.internal.report.Page;
import quince.solver.internal.report.Picture;
import quince.solver.internal.report.VisibleStates;
import quince.translate.internal.ltl.OutsideTranslator;

/**
 * Decides formulas, on a model or on all models. Checkers are immutable; interrupting a check makes
 * it unknown.
 */
public final class Checker {
  private final Options options;
  private final Restrictions restrictions;

  /** A checker for the classical semantics, with no time limit, which may use the whole heap. */
  public Checker() {
    this(Options.DEFAULT, Restrictions.NONE);
  }

  private Checker(Options options, Restrictions restrictions) {
    this.options = options;
    this.restrictions = restrictions;
  }

  private Checker with(Consumer<Options.Draft> change) {
    return new Checker(options.with(change), restrictions);
  }

  /** A checker that gives each formula this much time. */
  public Checker withTimeout(Duration timeout) {
    return with(draft -> draft.nanos = TimeUnit.NANOSECONDS.convert(timeout));
  }

  /** One that gives up when the live data of the whole JVM pass so many bytes. */
  public Checker withMemoryLimit(long bytes) {
    return with(draft -> draft.bytes = bytes);
  }

  /** A checker for which an ISPL program stays in its state where it has no successor. */
  public Checker withDeadlockLoops() {
    return with(draft -> draft.deadlocks = Deadlocks.LOOP);
  }

  /** One for which strategies remember and see as this says. */
  public Checker withSemantics(Semantics semantics) {
    return with(draft -> draft.semantics = semantics);
  }

  /** One that prefers this engine. */
  public Checker withEngine(Engine engine) {
    return with(draft -> draft.engine = engine);
  }

  /**
   * By default a check gives no evidence, and a question about all models gives a model if that is
   * cheap.
   */
  public Checker withEvidence(Effort effort) {
    return with(draft -> draft.evidence = effort);
  }

  /** One that finds each {@link Result#core}. */
  public Checker withCores() {
    return with(draft -> draft.cores = true);
  }

  /** One that also counts the states of a program in BDDs, for its explanations. */
  public Checker withStateCounts() {
    return with(draft -> draft.counts = true);
  }

  /** One that may check two formulas of a list at once. */
  public Checker withTwoThreads() {
    return with(draft -> draft.twoAtOnce = true);
  }

  /**
   * One that turns LTL into automata by this command, which prints HOA; {@code %f} stands for the
   * formula.
   */
  public Checker withLtlTranslator(List<String> command) {
    return with(draft -> draft.translator = new OutsideTranslator(List.copyOf(command)));
  }

  /**
   * One that passes on each warning: those of a formula before its result, and those of files and
   * reports.
   */
  public Checker onWarning(Consumer<Warning> listener) {
    return with(draft -> draft.warnings = listener);
  }

  /** One that says what long work is at, a few times a second and from any thread. */
  public Checker onProgress(Consumer<String> listener) {
    return with(draft -> draft.progress = listener);
  }

  /** For satisfiability: these are all the agents, instead of those that the formula names. */
  public Checker withAgents(List<String> agents) {
    return new Checker(
        options,
        new Restrictions(
            List.copyOf(agents),
            restrictions.mostStates(),
            restrictions.mostActions(),
            restrictions.assumed(),
            restrictions.partialModel()));
  }

  /**
   * For satisfiability: only models with at most so many states, and actions for each agent, count.
   * {@link Integer#MAX_VALUE} is no bound.
   */
  public Checker withBounds(int states, int actions) {
    return new Checker(
        options,
        new Restrictions(
            restrictions.agents(),
            states,
            actions,
            restrictions.assumed(),
            restrictions.partialModel()));
  }

  /** For satisfiability: only models whose knowledge meets these conditions count. */
  public Checker withAssumptions(Set<Assumption> assumed) {
    return new Checker(
        options,
        new Restrictions(
            restrictions.agents(),
            restrictions.mostStates(),
            restrictions.mostActions(),
            Set.copyOf(assumed),
            restrictions.partialModel()));
  }

  /** For satisfiability: only completions of this partial JSON model count. It is read now. */
  public Checker withPartialModel(Path file) {
    return new Checker(
        options,
        new Restrictions(
            restrictions.agents(),
            restrictions.mostStates(),
            restrictions.mostActions(),
            restrictions.assumed(),
            PartialModelReader.read(TextFiles.read(file, options.warnings()), options.budget())));
  }

  /** As {@link Model#load}, within this checker's limits. */
  public Model load(Path file) {
    return Model.read(warnings -> TextFiles.read(file, warnings), options);
  }

  /**
   * The text of the property's formula, as it is read on the model.
   *
   * @throws quince.base.InputException on a syntax error
   */
  public String read(Model model, Property property) {
    return property
        .named
        .read(model.loaded(property.aboutEquilibria).file().labels(), options.warnings())
        .toString();
  }

  /** Whether the formula holds in every initial state. */
  public Result check(Model model, Formula formula) {
    return check(model, Property.of(formula));
  }

  public Result check(Model model, Property property) {
    List<Result> results = new ArrayList<>();
    check(model, List.of(property), results::add);
    return results.get(0);
  }

  /** Hands over each result when it and those before it are known, on the caller's thread. */
  public void check(Model model, List<Property> properties, Consumer<Result> results) {
    for (int from = 0, to = 0; from < properties.size(); from = to) {
      boolean kind = properties.get(from).aboutEquilibria;
      List<NamedFormula> alike =
          properties.stream()
              .skip(from)
              .takeWhile(next -> next.aboutEquilibria == kind)
              .map(next -> next.named)
              .toList();
      to += alike.size();
      LoadedModel loaded = model.loaded(kind);
      FormulaQueue.check(loaded, alike, options, run -> results.accept(result(run, loaded)));
    }
  }

  /** Checks the formulas in the model's file, in order. */
  public List<Result> checkOwnFormulas(Model model) {
    List<Result> results = new ArrayList<>();
    check(model, model.properties(), results::add);
    return List.copyOf(results);
  }

  /**
   * Whether the text of a witness file shows the property true, or false. The {@link Result#note}
   * says which, or why not.
   */
  public Result verify(Model model, Property property, String witness) {
    return verify(model, property, new Source("witness", witness));
  }

  public Result verify(Model model, Property property, Path witness) {
    return verify(model, property, TextFiles.read(witness, options.warnings()));
  }

  private Result verify(Model model, Property property, Source witness) {
    LoadedModel loaded = model.loaded(property.aboutEquilibria);
    return result(new Checking(loaded, options).verify(property.named, witness), loaded);
  }

  /** Whether some model satisfies the formula: {@link Verdict#SAT} or {@link Verdict#UNSAT}. */
  public Result satisfiable(Formula formula) {
    return satisfiable(Property.of(formula));
  }

  public Result satisfiable(Property property) {
    return announced(
        new Result(onAllModels().satisfiable(property.named), null, Verdict.SAT, Verdict.UNSAT));
  }

  /** Whether every model satisfies the formula. */
  public Result valid(Formula formula) {
    return valid(Property.of(formula));
  }

  public Result valid(Property property) {
    return result(onAllModels().valid(property.named), null);
  }

  /** Whether the formulas hold in the same models. */
  public Result equivalent(Formula first, Formula second) {
    return equivalent(Property.of(first), Property.of(second));
  }

  public Result equivalent(Property first, Property second) {
    return result(onAllModels().equivalent(first.named, second.named), null);
  }

  private Satisfiability onAllModels() {
    return new Satisfiability(restrictions, options);
  }

  private Result result(FormulaRun run, @Nullable LoadedModel subject) {
    return announced(new Result(run, subject, Verdict.TRUE, Verdict.FALSE));
  }

  private Result announced(Result result) {
    result.diagnostics().forEach(options.warnings());
    return result;
  }

  /**
   * One HTML page with the verdicts, their models, and their evidence to play against. It needs no
   * other file.
   */
  public String report(String title, List<Result> results) {
    Page page = new Page(title, options.warnings());
    results.forEach(result -> page.add(result.run, result.verdict().toString(), result.run.rest()));
    results.stream()
        .flatMap(result -> Stream.ofNullable(result.subject))
        .findFirst()
        .ifPresent(
            model ->
                page.addModel(
                    budget -> VisibleStates.of(model, Picture.USUAL_STATES, options, budget),
                    options.patient(0)));
    return page.html();
  }

  public Diagram draw(Model model) {
    return new Diagram(
        VisibleStates.of(model.loaded(false), Picture.USUAL_STATES, options, options.budget()),
        null,
        options);
  }

  /** The model, with the steps that the evidence allows marked. */
  public Diagram draw(Evidence evidence) {
    return new Diagram(evidence.proof.game(), evidence.proof, options);
  }
}

package quince.solver.internal;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import quince.base.InputException;
import quince.base.Warning;
import quince.base.internal.Budget;
import quince.base.internal.Shortcut;
import quince.check.Engine;
import quince.check.internal.nash.ListedPunishment;
import quince.check.internal.nash.SymbolicPunishment;
import quince.check.internal.product.CounterAcceptance;
import quince.check.internal.product.ListedEngine;
import quince.check.internal.question.SemanticsRules;
import quince.check.internal.semantics.ListedOracle;
import quince.check.internal.symbolic.SymbolicEngine;
import quince.check.internal.witness.Prover;
import quince.check.internal.witness.Provers;
import quince.logic.Semantics;
import quince.logic.internal.Dialect;
import quince.logic.internal.Fragments;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.NashQuestion;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.model.internal.ActionHistories;
import quince.model.internal.Counter;
import quince.model.internal.Game;
import quince.model.internal.symbolic.SymbolicGame;
import quince.solver.Verdict;
import quince.translate.internal.core.Claim;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.PlainModel;
import quince.translate.internal.core.PlainQctl;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;
import quince.translate.internal.rewrite.Preferences;
import quince.translate.internal.rewrite.QuantifiersOnPaths;
import quince.translate.internal.semantics.ClassicalForm;

/** One formula on one model. */
public final class Job {
  /** Something to do with a formula and the game that it is about. */
  public interface Use {
    void accept(Term formula, Setting<Game> setting, Budget budget);
  }

  private static final Budget.Stage TRANSLATING =
      new Budget.Stage("translating the formula", "", "");

  private final LoadedModel model;
  private final NamedFormula query;
  private final Options options;
  private final Semantics semantics;
  private final Consumer<Warning> warnings;
  private final Attempt attempt;
  private final Budget budget;
  private final McmasDialects dialects;

  /** The clock starts now. */
  public Job(
      LoadedModel model,
      NamedFormula query,
      Options options,
      Consumer<Warning> warnings,
      Consumer<String> progress) {
    this.model = model;
    this.query = query;
    this.options = options;
    Set<Warning> given = new HashSet<>();
    this.warnings = warning -> Stream.of(warning).filter(given::add).forEach(warnings);
    semantics = SemanticsRules.effective(options.semantics(), query.dialect());
    attempt = new Attempt(query, options, progress);
    attempt.readOver(model.file().labels());
    attempt.warnTo(this.warnings);
    budget = attempt.budget;
    dialects = new McmasDialects(model, query.dialect(), options, budget, this.warnings);
  }

  public Report check() {
    return attempt.report(
        query.name(),
        written -> {
          Term term = prepared(written);
          boolean holds =
              byPunishment().or(() -> symbolic(term)).orElseGet(() -> explicit(term, semantics));
          return Attempt.truth(dialects.compared(term, holds));
        });
  }

  /** The formula without preference, once the semantics is known to fit it. */
  private Term prepared(Term written) {
    Term term = model.file().withoutImplicitNames(written);
    SemanticsRules.require(semantics, term, options.engine());
    model.checkPreferences(rule -> explicit(rule, Semantics.CLASSICAL));
    Term plain =
        term.uses(Kind.PREFERENCE)
            ? Preferences.eliminate(term, model.file().preferences())
            : attempt.timed("model", () -> dialects.read(term));
    return QuantifiersOnPaths.eliminate(plain, semantics, model.file().agentNames(), budget);
  }

  private Optional<Boolean> byPunishment() {
    NashQuestion question = query.nash();
    if (question == null
        || !question.isLinear()
        || !semantics.with(Semantics.Histories.STATES).equals(Semantics.CLASSICAL)
        || options.engine() == Engine.EU
        || !model.file().fairness().isEmpty()
        || model.hasUnboundedCounter(budget)
        || !Shortcut.PUNISHMENT.applies(true)) {
      return Optional.empty();
    }
    List<Term> formulas = question.pathFormulas();
    Optional<Optional<Boolean>> onBdds =
        formulas.stream().anyMatch(term -> term.uses(Kind.PAST))
            ? Optional.empty()
            : onBdds(
                options,
                setting -> {
                  attempt.engine = "symbolic punishment";
                  return !setting.game().isTotal()
                      ? Optional.empty()
                      : Optional.of(
                          !setting.game().isDeterministic()
                              ? Optional.empty()
                              : attempt.timed(
                                  "solve",
                                  () ->
                                      new SymbolicPunishment(
                                              question,
                                              Translation.paths(
                                                  formulas, setting, budget, warnings),
                                              setting,
                                              options.translator())
                                          .decide(semantics.histories())));
                });
    return onBdds.orElseGet(
        () -> {
          attempt.engine = "punishment";
          Setting<Game> setting = setting(Semantics.CLASSICAL);
          return setting.halts() || !setting.game().isDeterministic()
              ? Optional.empty()
              : attempt.timed(
                  "solve",
                  () ->
                      new ListedPunishment(
                              question,
                              Translation.paths(formulas, setting, budget, warnings),
                              setting.game(),
                              options.translator(),
                              budget)
                          .decide(semantics.histories()));
        });
  }

  /** Works on the program in BDDs, if that is how these options have it held. */
  private <T> Optional<T> onBdds(Options how, Function<Setting<SymbolicGame>, Optional<T>> work) {
    return attempt
        .timed("model", () -> model.borrow(how, budget, warnings))
        .flatMap(
            encoded -> {
              attempt.engine = Engine.SYMBOLIC.toString();
              if (options.sizes()) {
                attempt.sizes.put("reachable_states", encoded.reachableStates());
              }
              return encoded.lend(query.dialect(), budget, warnings, work);
            });
  }

  /** The verdict, if the symbolic engine is the one to give it. */
  private Optional<Boolean> symbolic(Term term) {
    // Listing the states comes next anyway, so a formula that is too deep need not wait for BDDs.
    if (term.uses(Kind.PAST, Kind.MSO_ATOM)
        || !SemanticsRules.isClassicalOnOneGoal(
            semantics, term, model.file().fairness().isEmpty())) {
      return Optional.empty();
    }
    return onBdds(
        options,
        setting -> {
          Core sentence =
              attempt.timed(
                  "translate",
                  () -> Translation.of(term, query.dialect(), setting, budget, warnings));
          return !SymbolicEngine.decides(sentence)
              ? Optional.empty()
              : Optional.of(
                  attempt.timed(
                      "solve",
                      () ->
                          new SymbolicEngine(setting, options.translator())
                              .holdsInitially(sentence)));
        });
  }

  private boolean explicit(Term term, Semantics wanted) {
    Engine engine = options.engine() == Engine.EU ? Engine.EU : Engine.PRODUCT;
    attempt.engine = wanted.hasRecall() ? engine.toString() : "search";
    if (model.hasUnboundedCounter(budget)) {
      return withCounter(term, wanted);
    }
    boolean blindToActions =
        !term.uses(Kind.QUANTIFIER, Kind.CONTEXT_COALITION, Kind.COUNTING, Kind.MSO_ATOM);
    ClassicalForm classical =
        new ListedOracle(options.translator(), budget, warnings)
            .reduce(
                term,
                setting(
                    Shortcut.ACTIONS_UNSEEN.applies(
                            blindToActions && wanted.histories() == Semantics.Histories.ACTIONS)
                        ? wanted.with(Semantics.Histories.STATES)
                        : wanted));
    Setting<Game> setting = classical.setting();
    if (engine == Engine.EU && Fragments.isStrategic(classical.formula())) {
      Core guarded =
          Translation.selfContained(
              classical.formula(), query.dialect(), setting, budget, warnings);
      PlainQctl.Plain plain = PlainQctl.of(guarded, setting.game(), budget);
      return holds(plain.formula(), Dialect.QUINCE, Setting.of(plain.game()), engine);
    }
    return holds(classical.formula(), query.dialect(), setting, engine);
  }

  private boolean holds(Term term, Dialect dialect, Setting<Game> setting, Engine engine) {
    Core sentence =
        attempt.timed("translate", () -> Translation.of(term, dialect, setting, budget, warnings));
    BitSet initial = setting.game().initial();
    ListedEngine explicit =
        new ListedEngine(
            setting.game(), engine, setting.semantics().memory(), options.translator(), budget);
    return attempt.timed("solve", () -> explicit.holds(sentence, initial)).equals(initial);
  }

  private boolean withCounter(Term term, Semantics wanted) {
    attempt.engine = "counter";
    SemanticsRules.requireForCounter(wanted, term, options.engine());
    Counter.Folding folding = model.file().counter().orElseThrow().folded(budget);
    attempt.sizes.put("folded_states", (long) folding.game().size());
    Core block =
        attempt.timed(
            "translate",
            () -> Translation.withOracle(term, Setting.of(folding.game()), budget, warnings));
    return attempt.timed(
        "solve",
        () -> {
          CounterAcceptance acceptance =
              CounterAcceptance.of(block, folding, options.translator(), budget);
          return acceptance.game().eveWins(acceptance.roots(), budget);
        });
  }

  /**
   * Works with the formula's prover, if it has one. The verdict is what the work says.
   *
   * @param engine with the symbolic one, or with a choice that falls on it, the evidence is partial
   *     where it can be
   */
  public Report prove(Engine engine, Predicate<Optional<Prover>> work) {
    return attempt.report(
        query.name(),
        written -> {
          Term term = prepared(written);
          return Attempt.truth(
              Claim.of(term, query.dialect())
                  .map(
                      claim ->
                          provedOnBdds(claim, engine, work)
                              .orElseGet(() -> work.test(Optional.of(listedProver(claim)))))
                  .orElseGet(() -> work.test(Optional.empty())));
        });
  }

  private Optional<Boolean> provedOnBdds(
      Claim claim, Engine engine, Predicate<Optional<Prover>> work) {
    if (!semantics.equals(Semantics.CLASSICAL)
        || Fragments.limitsSight(claim.formula())
        || claim.formula().uses(Kind.PAST)) {
      return Optional.empty();
    }
    return onBdds(
        options.with(engine),
        setting ->
            Provers.symbolic(claim, setting, options.translator())
                .map(prover -> work.test(Optional.of(prover))));
  }

  private Prover listedProver(Claim claim) {
    ClassicalForm classical =
        new ListedOracle(options.translator(), budget, warning -> {})
            .reduce(claim.formula(), setting(semantics));
    // Another semantics may have put a label in the place of the first block, or of its end.
    return Claim.of(classical.formula(), query.dialect())
        .filter(reduced -> reduced.names().equals(claim.names()))
        .map(reduced -> Provers.listed(reduced, classical, options.translator(), budget))
        .orElseThrow(
            () ->
                InputException.unsupported(
                    "under --semantics "
                        + semantics.reading()
                        + ", what makes this formula true or false is no labelling of the histories, so it has no witness"));
  }

  /** Adds the formula to a plain QCTL* model. The verdict is true if that succeeded. */
  public Report translateInto(PlainModel plain) {
    return use(
        (term, setting, limits) ->
            plain.add(
                query.name(),
                Translation.selfContained(term, query.dialect(), setting, limits, warnings),
                setting.game(),
                limits));
  }

  /** The verdict is true if the use succeeded. */
  public Report use(Use use) {
    return attempt.report(
        query.name(),
        term -> {
          budget.during(TRANSLATING, () -> use.accept(prepared(term), setting(semantics), budget));
          return Verdict.TRUE;
        });
  }

  private Setting<Game> setting(Semantics wanted) {
    return attempt.timed(
        "model",
        () -> {
          attempt.sizes.put(
              "reachable_states",
              (long) model.explore(options, budget, warnings).reachableStates());
          Setting<Game> setting =
              model.setting(query.dialect(), options, budget, warnings).with(wanted);
          setting =
              wanted.histories() == Semantics.Histories.ACTIONS
                  ? setting.on(ActionHistories.of(setting.game(), budget))
                  : setting;

          return setting;
        });
  }
}

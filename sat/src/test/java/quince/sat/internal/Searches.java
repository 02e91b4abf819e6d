package quince.sat.internal;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quince.base.InputException;
import quince.base.internal.Budget;
import quince.base.internal.Source;
import quince.check.fixtures.Checks;
import quince.check.fixtures.Methods;
import quince.check.internal.method.Method;
import quince.check.internal.question.Options;
import quince.logic.internal.Fragments;
import quince.logic.internal.Term;
import quince.model.internal.Game;
import quince.model.internal.PartialModel;
import quince.model.internal.json.PartialModelReader;
import quince.sat.internal.bounded.BoundedMethods;
import quince.sat.internal.epistemic.EpistemicMethods;
import quince.sat.internal.linear.LinearMethods;
import quince.sat.internal.question.Finding;
import quince.sat.internal.question.Restrictions;
import quince.sat.internal.question.SatQuestion;
import quince.sat.internal.strategic.BranchingMethods;

/**
 * Asks the methods of satisfiability, one after another. Bad input is thrown, and so is any fault.
 */
public final class Searches {
  private static final long RELAXATION_STEPS = 2_000_000;

  private static final List<Method<SatQuestion, Finding>> CLASSICAL =
      List.of(
          Methods.chain(
              LinearMethods.OBLIGATIONS,
              List.of(LinearMethods.SHORT_LASSOS, LinearMethods.TABLEAU)),
          BranchingMethods.GAME,
          BranchingMethods.EMPTINESS);

  private static final List<Method<SatQuestion, Finding>> ALL =
      Stream.concat(
              CLASSICAL.stream(),
              Stream.of(
                  Methods.chain(
                      EpistemicMethods.ELIMINATION,
                      List.of(
                          EpistemicMethods.TYPES,
                          EpistemicMethods.LAYERS,
                          EpistemicMethods.BUBBLES,
                          EpistemicMethods.THREADS)),
                  refuting(Methods.chain(BoundedMethods.RELAXATION, CLASSICAL)),
                  BoundedMethods.WITHIN_BOUNDS,
                  BoundedMethods.GROWING))
          .toList();

  private Searches() {}

  /** As the tables of the tests write it. */
  public enum Verdict {
    SAT,
    UNSAT
  }

  /** A verdict, the engine that gave it, and a model if that can build one. */
  public record Found(Verdict verdict, String engine, Optional<Game> model) {}

  /** A short try, which counts only if it finds that there is no model of any size. */
  private static Method<SatQuestion, Finding> refuting(Method<SatQuestion, Finding> relaxed) {
    return new Method<>(
        relaxed.name(),
        relaxed.engine(),
        relaxed.requirements(),
        (question, budget) -> {
          try {
            return budget
                .within(RELAXATION_STEPS, () -> relaxed.procedure().apply(question, budget))
                .flatMap(found -> found)
                .flatMap(BoundedMethods::refutation);
          } catch (InputException declined) {
            return Optional.empty();
          }
        });
  }

  public static Methods.Answered<Finding> decide(SatQuestion question, Budget budget) {
    return Methods.first(ALL, question, budget);
  }

  public static Found satisfiable(String formula, Options options, Restrictions restrictions) {
    return search(formula, false, options, restrictions);
  }

  /** The search for a countermodel to the negation: one initial state is enough. */
  public static Found holdsSomewhere(String formula, Options options, Restrictions restrictions) {
    return search(formula, true, options, restrictions);
  }

  private static Found search(
      String formula, boolean refuting, Options options, Restrictions restrictions) {
    Budget budget = options.budget();
    PartialModel partial = restrictions.partialModel();
    return budget.run(
        () -> {
          Term term =
              Checks.named(formula)
                  .read(partial == null ? Set.of() : partial.propositions(), options.warnings());
          boolean linear = Fragments.isLinear(term) && partial == null;
          var found =
              decide(SatQuestion.of(term, linear, refuting, restrictions, options, budget), budget);
          return new Found(
              found.answer().satisfiable() ? Verdict.SAT : Verdict.UNSAT,
              found.engine(),
              found.answer().model().get());
        });
  }

  /** So many states and two actions; the partial model is JSON with single quotes. */
  public static Restrictions completing(@Nullable String partial, int states) {
    return new Restrictions(
        null,
        states,
        2,
        Set.of(),
        partial == null
            ? null
            : PartialModelReader.read(
                new Source("partial", partial.replace('\'', '"')), Budget.unlimited()));
  }
}

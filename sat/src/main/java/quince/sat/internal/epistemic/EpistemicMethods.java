package quince.sat.internal.epistemic;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import quince.base.InputException;
import quince.base.internal.Bdds;
import quince.base.internal.Budget;
import quince.check.internal.method.Method;
import quince.check.internal.method.Requirement;
import quince.logic.Assumption;
import quince.logic.internal.Fragments;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.sat.internal.question.Finding;
import quince.sat.internal.question.SatNeeds;
import quince.sat.internal.question.SatQuestion;

/**
 * Satisfiability with knowledge and belief. Types are eliminated first, and some assumptions then
 * call for a search among those that are left.
 */
public final class EpistemicMethods {
  private static final String OUTSIDE = " is outside the known procedures; ";
  private static final String MEMORY = "no-forgetting or no-learning";

  private static final List<Requirement<SatQuestion>> KNOWN_PROCEDURES =
      List.of(
          SatNeeds.UNBOUNDED,
          SatNeeds.CLASSICAL,
          Requirement.of("knowledge", question -> question.formula().uses(Kind.KNOWLEDGE)),
          unless(
              "informed strategies",
              question -> question.semantics().uniform(),
              "knowledge with --uniform" + OUTSIDE + SatNeeds.BOUNDED),
          unless(
              "iis with " + MEMORY,
              question -> !remembers(question) && assumes(question, Assumption.IIS),
              "iis without no-forgetting, no-learning or anywhere" + OUTSIDE + "add one of them"),
          unless(
              "uis with branching time",
              question ->
                  !remembers(question)
                      && assumes(question, Assumption.UIS)
                      && question.linear()
                      && question.formula().uses(Kind.FUTURE),
              "uis with linear time" + OUTSIDE + "put E or A before each temporal operator"),
          Requirement.<SatQuestion>of(
                  MEMORY + " without common knowledge",
                  question ->
                      !remembers(question)
                          || knowledge(question)
                              .noneMatch(
                                  part ->
                                      part.operator() == Operator.COMMON_KNOWLEDGE
                                          && part.names().size() > 1))
              .orElse(EpistemicMethods::commonKnowledge),
          unless(
              MEMORY + " without belief",
              question ->
                  remembers(question) && Fragments.contains(question.formula(), Operator.BELIEVES),
              "belief with " + MEMORY + OUTSIDE + "use K"),
          unless(
              MEMORY + " of one agent",
              question -> remembers(question) && !isOneAgentOnRuns(question),
              "this is decidable, but not supported: "
                  + MEMORY
                  + " goes only with sync, linear time and one agent's knowledge"),
          unless(
              MEMORY + " without uis",
              question -> remembers(question) && assumes(question, Assumption.UIS),
              "uis with linear time" + OUTSIDE + "use iis"));

  public static final Method<SatQuestion, EpistemicMethods> ELIMINATION =
      Method.of("elimination", "elimination", KNOWN_PROCEDURES, EpistemicMethods::new);

  /** The types that are left decide by themselves. */
  public static final Method<EpistemicMethods, Finding> TYPES =
      Method.of(
          "types",
          "elimination",
          List.of(
              Requirement.of(
                  "assumptions that need no search",
                  left -> !left.some || (!remembers(left.question) && !isLayered(left.question)))),
          EpistemicMethods::byTypes);

  public static final Method<EpistemicMethods, Finding> LAYERS =
      search(
          "layers",
          "sync with uis",
          question -> isLayered(question) && !remembers(question),
          left -> new LayerSearch(left.elimination).succeeds());

  public static final Method<EpistemicMethods, Finding> BUBBLES =
      search(
          "bubbles",
          "no-forgetting",
          question -> remembers(question) && !assumes(question, Assumption.NO_LEARNING),
          left -> new BubbleSearch(left.elimination).succeeds());

  public static final Method<EpistemicMethods, Finding> THREADS =
      search(
          "threads",
          "no-learning",
          question -> assumes(question, Assumption.NO_LEARNING),
          left ->
              new ThreadSearch(
                      left.elimination,
                      assumes(left.question, Assumption.NO_FORGETTING)
                          || assumes(left.question, Assumption.IIS))
                  .succeeds());

  private final SatQuestion question;
  private final Elimination elimination;
  private final Bdds bdds;

  /** Whether a type with the formula is left. */
  private final boolean some;

  private EpistemicMethods(SatQuestion question, Budget budget) {
    this.question = question;
    boolean rooted = assumes(question, Assumption.UIS);
    boolean onRuns = question.linear() && !rooted;
    Types.Extra extra =
        isLayered(question) || assumes(question, Assumption.NO_LEARNING)
            ? Types.Extra.DEBTS
            : rooted ? Types.Extra.ROOT : Types.Extra.NONE;
    Types types =
        budget.during(
            Elimination.STAGE,
            () ->
                new Types(
                    new BasicForm(onRuns).state(question.formula()),
                    onRuns ? List.of() : question.signature().agents(),
                    extra,
                    budget));
    bdds = types.bdds;
    elimination = onBdds(() -> new Elimination(types));
    some = onBdds(elimination::run);
  }

  private <T> T onBdds(Supplier<T> work) {
    return bdds.budget().during(Elimination.STAGE, () -> bdds.guarded(work));
  }

  private static Requirement<SatQuestion> unless(
      String need, Predicate<SatQuestion> fails, String reason) {
    return Requirement.of(need, fails.negate()).orUnsupported(reason);
  }

  private static boolean remembers(SatQuestion question) {
    return question.restrictions().assumed().stream()
        .anyMatch(Set.of(Assumption.NO_FORGETTING, Assumption.NO_LEARNING)::contains);
  }

  /** Without memory, a formula that may hold anywhere is free of the other conditions. */
  private static boolean assumes(SatQuestion question, Assumption condition) {
    Set<Assumption> assumed = question.restrictions().assumed();
    return assumed.contains(condition)
        && (remembers(question) || !assumed.contains(Assumption.ANYWHERE));
  }

  private static boolean isLayered(SatQuestion question) {
    return assumes(question, Assumption.UIS) && assumes(question, Assumption.SYNC);
  }

  private static Stream<Term> knowledge(SatQuestion question) {
    return Terms.parts(question.formula()).stream().filter(part -> part.kind() == Kind.KNOWLEDGE);
  }

  private static boolean isOneAgentOnRuns(SatQuestion question) {
    return knowledge(question).flatMap(part -> part.names().stream()).distinct().count() < 2
        && question.linear()
        && assumes(question, Assumption.SYNC);
  }

  private static InputException commonKnowledge(SatQuestion question) {
    return isLayered(question) && assumes(question, Assumption.NO_LEARNING)
        ? InputException.unsupported(
            "common knowledge with sync, no-learning and uis is decidable, but not supported; leave out no-learning")
        : InputException.undecidable(
            "common knowledge of several agents with "
                + MEMORY
                + " is undecidable; leave out those conditions, or keep to one agent");
  }

  private Finding byTypes(Budget budget) {
    Set<Assumption> assumed = question.restrictions().assumed();
    return !some
        ? Finding.UNSATISFIABLE
        : new Finding(
            true,
            () ->
                bdds.guarded(() -> new TypeModel(elimination, question.signature()).build())
                    .map(game -> question.shrunk(game, budget)),
            "distributed knowledge would need copies of the one initial state",
            assumed.contains(Assumption.SYNC) || assumed.contains(Assumption.ANYWHERE)
                ? "these assumptions do not change the verdict; the model is one without them"
                : "");
  }

  private static Method<EpistemicMethods, Finding> search(
      String name, String need, Predicate<SatQuestion> fits, Predicate<EpistemicMethods> succeeds) {
    return Method.of(
        name,
        name,
        List.of(Requirement.of(need, left -> left.some && fits.test(left.question))),
        (left, budget) ->
            new Finding(
                left.onBdds(() -> succeeds.test(left)),
                Optional::empty,
                "under these assumptions a finite one need not exist",
                ""));
  }
}

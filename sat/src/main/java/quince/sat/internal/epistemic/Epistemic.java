package quince.sat.internal.epistemic;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import quince.base.InputException;
import quince.base.internal.Budget;
import quince.base.internal.FreshNames;
import quince.logic.Assumption;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.sat.internal.question.Finding;
import quince.sat.internal.question.Signature;

/**
 * Satisfiability with knowledge and belief: picks the procedure that the assumptions call for, or
 * refuses them.
 */
public final class Epistemic {
  private static final String OUTSIDE = " is outside the known procedures; ";

  private final Term formula;
  private final boolean linear;
  private final Set<Assumption> assumed;
  private final Signature signature;
  private final Budget budget;

  public Epistemic(
      Term formula, boolean linear, Set<Assumption> assumed, Signature signature, Budget budget) {
    this.formula = formula;
    this.linear = linear;
    this.assumed = assumed;
    this.signature = signature;
    this.budget = budget;
  }

  /** The label of the state in which the formula holds. */
  public static String mark(Signature signature) {
    return new FreshNames(signature.propositions()).fresh("witness");
  }

  public Finding decide() {
    return budget.during(Elimination.STAGE, this::byAssumptions);
  }

  private Finding byAssumptions() {
    if (assumed.contains(Assumption.NO_FORGETTING) || assumed.contains(Assumption.NO_LEARNING)) {
      return withMemory();
    }
    Set<Assumption> left = assumed.contains(Assumption.ANYWHERE) ? Set.of() : assumed;
    if (left.contains(Assumption.IIS)) {
      throw InputException.unsupported(
          "iis without no-forgetting, no-learning or anywhere" + OUTSIDE + "add one of them");
    }
    boolean rooted = left.contains(Assumption.UIS);
    if (rooted && linear && formula.uses(Kind.FUTURE)) {
      throw InputException.unsupported(
          "uis with linear time" + OUTSIDE + "put E or A before each temporal operator");
    }
    boolean layered = rooted && left.contains(Assumption.SYNC);
    Types types =
        types(
            linear && !rooted,
            layered ? Types.Extra.DEBTS : rooted ? Types.Extra.ROOT : Types.Extra.NONE);
    return types.bdds.guarded(
        () -> {
          Elimination elimination = new Elimination(types);
          if (!elimination.run()) {
            return Finding.unsatisfiable("elimination");
          }
          if (layered) {
            return searched("layers", new LayerSearch(elimination).succeeds());
          }
          return new Finding(
              true,
              "elimination",
              () -> types.bdds.guarded(() -> new TypeModel(elimination, signature).build()),
              assumed.contains(Assumption.SYNC) || !left.equals(assumed)
                  ? "these assumptions do not change the verdict; the model is one without them"
                  : "");
        });
  }

  private Types types(boolean onRuns, Types.Extra extra) {
    return new Types(
        new BasicForm(onRuns).state(formula),
        onRuns ? List.of() : signature.agents(),
        extra,
        budget);
  }

  private static Finding searched(String engine, boolean satisfiable) {
    return new Finding(satisfiable, engine, Optional::empty, "");
  }

  private Finding withMemory() {
    requireOneAgentOnRuns();
    boolean learns = !assumed.contains(Assumption.NO_LEARNING);
    Types types = types(true, learns ? Types.Extra.NONE : Types.Extra.DEBTS);
    return types.bdds.guarded(
        () -> {
          Elimination elimination = new Elimination(types);
          if (!elimination.run()) {
            return Finding.unsatisfiable("elimination");
          }
          return learns
              ? searched("bubbles", new BubbleSearch(elimination).succeeds())
              : searched(
                  "threads",
                  new ThreadSearch(
                          elimination,
                          assumed.contains(Assumption.NO_FORGETTING)
                              || assumed.contains(Assumption.IIS))
                      .succeeds());
        });
  }

  private void requireOneAgentOnRuns() {
    List<Term> knowledge =
        Terms.parts(formula).stream().filter(part -> part.kind() == Kind.KNOWLEDGE).toList();
    String conditions = "no-forgetting or no-learning";
    if (knowledge.stream()
        .anyMatch(
            part -> part.operator() == Operator.COMMON_KNOWLEDGE && part.names().size() > 1)) {
      throw assumed.containsAll(Set.of(Assumption.SYNC, Assumption.NO_LEARNING, Assumption.UIS))
          ? InputException.unsupported(
              "common knowledge with sync, no-learning and uis is decidable, but not supported; leave out no-learning")
          : InputException.undecidable(
              "common knowledge of several agents with "
                  + conditions
                  + " is undecidable; leave out those conditions, or keep to one agent");
    }
    if (knowledge.stream().anyMatch(part -> part.operator() == Operator.BELIEVES)) {
      throw InputException.unsupported("belief with " + conditions + OUTSIDE + "use K");
    }
    if (knowledge.stream().flatMap(part -> part.names().stream()).distinct().count() > 1
        || !linear
        || !assumed.contains(Assumption.SYNC)) {
      throw InputException.unsupported(
          "this is decidable, but not supported: "
              + conditions
              + " goes only with sync, linear time and one agent's knowledge");
    }
    if (assumed.contains(Assumption.UIS)) {
      throw InputException.unsupported("uis with linear time" + OUTSIDE + "use iis");
    }
  }
}

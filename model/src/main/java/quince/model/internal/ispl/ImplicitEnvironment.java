package quince.model.internal.ispl;

import java.util.List;
import java.util.stream.Stream;
import quince.logic.internal.Operator;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;

/**
 * The agent that MCMAS adds to a file without an environment. It sees nothing, has no choice and is
 * always green, so formulas can do without it. It has no strategy to bind.
 */
final class ImplicitEnvironment {
  private static final String GREEN = Program.ENVIRONMENT + ".GreenStates";
  private static final String RED = Program.ENVIRONMENT + ".RedStates";

  private ImplicitEnvironment() {}

  static Term eliminate(Term formula) {
    boolean named =
        Terms.parts(formula).stream()
            .flatMap(part -> Stream.of(part.names(), part.observers().orElse(List.of())))
            .flatMap(List::stream)
            .anyMatch(List.of(Program.ENVIRONMENT, GREEN, RED)::contains);
    return named
        ? without(Terms.substitute(Terms.substitute(formula, GREEN, Term.TRUE), RED, Term.FALSE))
        : formula;
  }

  private static Term without(Term written) {
    Term term = Terms.map(written, ImplicitEnvironment::without);
    List<String> observers = term.observers().map(ImplicitEnvironment::others).orElse(null);
    return switch (term.operator()) {
      case CAN,
          CANNOT_AVOID,
          CAN_IN_CONTEXT,
          CANNOT_AVOID_IN_CONTEXT,
          UNBIND,
          DISTRIBUTED_KNOWLEDGE ->
          Term.named(term.operator(), others(term.names()), term.first());
      // To it, as to the empty group, all states look alike, so it knows least of all.
      case KNOWS, BELIEVES, EVERYBODY_KNOWS, COMMON_KNOWLEDGE ->
          term.names().contains(Program.ENVIRONMENT)
              ? Term.named(Operator.DISTRIBUTED_KNOWLEDGE, List.of(), term.first())
              : term;
      case EXISTS, FORALL -> Term.quantifier(term.operator(), term.name(), observers, term.first());
      default -> term;
    };
  }

  private static List<String> others(List<String> agents) {
    return agents.stream().filter(agent -> !agent.equals(Program.ENVIRONMENT)).toList();
  }
}

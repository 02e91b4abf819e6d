package quince.translate.internal.rewrite;

import java.util.List;
import java.util.stream.Stream;
import quince.base.InputException;
import quince.base.internal.Names;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Game;

/**
 * ATL*_sc to ATL_sc (Da Costa, Laroussinie and Markey, "ATL with strategy contexts: Expressiveness
 * and Model Checking", Theorem 6). The free agents get universal strategies, which leaves one play,
 * so that every temporal operator can have an empty coalition of its own.
 */
public record Unstarring(List<String> agents) {

  public static Term of(Term formula, Game game) {
    if (!game.isDeterministic()) {
      throw InputException.unsupported(
          "the translation to ATL_sc needs a game in which every joint action has one successor");
    }
    return new Unstarring(game.agents()).state(formula, List.of());
  }

  /** {@code bound} are the agents that the original formula has bound here. */
  private Term state(Term term, List<String> bound) {
    return term.isPathFormula() ? coalition(List.of(), bound, term, bound) : translate(term, bound);
  }

  private Term translate(Term term, List<String> bound) {
    if (term.kind() == Kind.LEAF || term.kind() == Kind.BOOLEAN || term.kind() == Kind.FUTURE) {
      Term inner = Terms.map(term, operand -> translate(operand, bound));
      return term.kind() == Kind.FUTURE
          ? Term.named(Operator.CAN_IN_CONTEXT, List.of(), inner)
          : inner;
    }
    boolean namesAgents = term.operator() == Operator.UNBIND || term.operator().rangesOverPlays();
    for (String name : term.names()) {
      if (namesAgents && !agents.contains(name)) {
        throw InputException.malformed(Names.unknown("agent", name, agents));
      }
    }
    List<String> more = Stream.concat(bound.stream(), term.names().stream()).distinct().toList();
    return switch (term.operator()) {
      case ALL_PATHS, CAN_IN_CONTEXT -> coalition(term.names(), more, term.first(), more);
      case SOME_PATH, CANNOT_AVOID_IN_CONTEXT ->
          Terms.not(coalition(term.names(), more, Terms.not(term.first()), more));
      case CAN -> coalition(term.names(), term.names(), term.first(), List.of());
      case CANNOT_AVOID ->
          Terms.not(coalition(term.names(), term.names(), Terms.not(term.first()), List.of()));
      case UNBIND ->
          state(
              term.first(), bound.stream().filter(agent -> !term.names().contains(agent)).toList());
      default ->
          throw InputException.unsupported(
              "the translation to ATL_sc takes only CTL*, ATL* and ATL*_sc");
    };
  }

  private Term coalition(
      List<String> members, List<String> fixed, Term goal, List<String> boundInside) {
    List<String> free = agents.stream().filter(agent -> !fixed.contains(agent)).toList();
    Term result = translate(goal, boundInside);
    result = free.isEmpty() ? result : Term.named(Operator.CANNOT_AVOID_IN_CONTEXT, free, result);
    return members.isEmpty() ? result : Term.named(Operator.CAN_IN_CONTEXT, members, result);
  }
}

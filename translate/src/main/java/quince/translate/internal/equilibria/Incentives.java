package quince.translate.internal.equilibria;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quince.logic.internal.Operator;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Preference;

/** What an agent wants, as the improvements that it would change its strategy for. */
public record Incentives(List<Incentive> incentives) {
  /**
   * The agent would change its strategy to get the target, unless the play satisfies {@code
   * content}.
   */
  public record Incentive(Term target, Term content) {}

  /** Goals with the best first. Only the best one that a play meets counts. */
  public static Incentives ranked(List<Term> goals) {
    return new Incentives(
        IntStream.rangeClosed(1, goals.size())
            .mapToObj(rank -> Term.junction(Operator.OR, goals.subList(0, rank)))
            .map(goal -> new Incentive(goal, goal))
            .toList());
  }

  public static Incentives of(Preference preference) {
    List<Incentive> incentives = new ArrayList<>();
    for (int target = 0; target < preference.classes().size(); target++) {
      if (!preference.worse(target).isEmpty()) {
        Term content = Terms.not(preference.union(preference.worse(target)));
        incentives.add(new Incentive(preference.classes().get(target), content));
      }
    }
    return new Incentives(incentives);
  }

  /** The goal, if the agent just wins or loses. */
  public Optional<Term> goal() {
    return incentives.size() == 1 && incentives.get(0).target() == incentives.get(0).content()
        ? Optional.of(incentives.get(0).target())
        : Optional.empty();
  }

  public Stream<Term> formulas() {
    return incentives.stream()
        .flatMap(incentive -> Stream.of(incentive.target(), incentive.content()));
  }
}

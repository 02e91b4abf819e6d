package quince.solver.internal.planner;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import quince.base.InputException;
import quince.base.internal.Budget;
import quince.check.internal.method.Method;
import quince.check.internal.method.Requirement;

/** Which methods a plan ran, and why it did not run the others. */
public final class Log {
  private final List<Method<?, ?>> tried = new ArrayList<>();
  private final Map<String, String> needs = new LinkedHashMap<>();
  private final List<InputException> refusals = new ArrayList<>();

  /** Whether the method's requirements are met. It then counts as tried. */
  <Q> boolean admits(Method<Q, ?> method, Q question, Budget budget) {
    Optional<Requirement<Q>> unmet =
        Requirement.firstUnmet(method.requirements(), question, budget);
    unmet.ifPresentOrElse(
        requirement -> {
          needs.put(method.name(), requirement.need());
          requirement.refuse(question).ifPresent(refusals::add);
        },
        () -> tried.add(method));
    return unmet.isEmpty();
  }

  void append(Log other) {
    tried.addAll(other.tried);
    needs.putAll(other.needs);
    refusals.addAll(other.refusals);
  }

  /** The word of the first method that the question was meant for. */
  InputException refusal() {
    return refusals.isEmpty()
        ? InputException.unsupported(String.join("; ", skipped("no method decides this")))
        : refusals.get(0);
  }

  /** That of the method that answered, or ran out. */
  public String engine() {
    return tried.isEmpty() ? "none" : tried.get(tried.size() - 1).engine();
  }

  /** For a person, a line each. */
  public List<String> lines() {
    String names = tried.stream().map(Method::name).distinct().collect(Collectors.joining(", "));
    return skipped("tried: " + (names.isEmpty() ? "no method" : names));
  }

  private List<String> skipped(String first) {
    Map<String, String> byNeed = new LinkedHashMap<>();
    Map<String, String> left = new LinkedHashMap<>(needs);
    tried.forEach(method -> left.remove(method.name()));
    left.forEach((name, need) -> byNeed.merge(need, name, (some, more) -> some + ", " + more));
    List<String> lines = new ArrayList<>(List.of(first));
    byNeed.forEach((need, names) -> lines.add("not tried: " + names + " (only for " + need + ")"));
    return lines;
  }
}

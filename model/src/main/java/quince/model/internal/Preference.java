package quince.model.internal;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import quince.base.Warning;
import quince.base.internal.Bits;
import quince.logic.internal.Spellings;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;

/**
 * How one agent ranks the plays.
 *
 * @param classes LTL formulas, of which every play must satisfy just one
 * @param better for each class, those that the agent strictly prefers to it
 */
public record Preference(List<String> names, List<Term> classes, List<BitSet> better) {
  /** The preference with its classes as they are read over a model with these labels. */
  public Preference over(Set<String> labels, Consumer<Warning> warnings) {
    return new Preference(
        names,
        classes.stream().map(path -> Spellings.settle(path, labels, warnings)).toList(),
        better);
  }

  /** Says that the play is in one of these classes. */
  public Term union(BitSet members) {
    return Terms.or(members.stream().mapToObj(classes::get).toList());
  }

  public BitSet worse(int than) {
    return Bits.where(classes.size(), other -> better.get(other).get(than));
  }
}

package quince.sat.internal.linear;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import quince.base.LimitException;
import quince.base.internal.Bdds;
import quince.base.internal.Budget;
import quince.base.internal.Numbering;
import quince.base.internal.Shortcut;
import quince.check.internal.evidence.Lasso;
import quince.check.internal.evidence.Word;
import quince.logic.internal.Term;
import quince.model.internal.Game;
import quince.model.internal.GameMaker;
import quince.sat.internal.question.Finding;
import quince.sat.internal.question.Signature;

/**
 * Satisfiability of LTL with past. Most models are short, and the SAT solver finds them at once.
 * Otherwise BDDs decide, while a second thread tries ever longer lassos.
 */
public final class Lassos {
  private static final String ENGINE = "tableau";
  private static final Budget.Stage STAGE = new Budget.Stage("looking for a short lasso", "", "");
  private static final int SHORT_LENGTH = 16;
  private static final int SHORT_CONFLICTS = 500;

  /** The second thread stops before its formula has about this many variables. */
  private static final int MOST_VARIABLES = 400_000;

  private final Term formula;
  private final Obligations rules;
  private final Signature signature;
  private final Budget budget;
  private volatile @Nullable Word longer;

  private Lassos(Term formula, Signature signature, Budget budget) {
    this.formula = formula;
    this.signature = signature;
    this.budget = budget;
    rules = new Obligations(formula, budget);
  }

  public static Finding decide(Term formula, Signature signature, Budget budget) {
    return budget.during(STAGE, () -> new Lassos(formula, signature, budget).decide());
  }

  private Finding decide() {

    for (int length = 1; Shortcut.SHORT_LASSOS.applies(length <= SHORT_LENGTH); length *= 2) {
      Optional<Word> word = Unrolling.search(rules, length, SHORT_CONFLICTS, budget);
      if (word.isPresent()) {
        return found(word.get());
      }
    }
    Budget aside = budget.silentTrial(Long.MAX_VALUE);
    Thread searcher = new Thread(() -> searchLonger(aside), "quince-lassos");
    searcher.setDaemon(true);
    searcher.start();
    try {
      Bdds bdds = new Bdds(budget);
      SymbolicTableau tableau = onBdds(bdds, () -> new SymbolicTableau(rules, bdds));
      return onBdds(bdds, tableau::isSatisfiable)
          ? Finding.of(ENGINE, () -> model(checked(bdds.guarded(tableau::word))))
          : Finding.unsatisfiable(ENGINE);
    } catch (LimitException stopped) {
      return found(Optional.ofNullable(longer).orElseThrow(() -> stopped));
    } finally {
      searcher.interrupt();
    }
  }

  private <T> T onBdds(Bdds bdds, Supplier<T> work) {
    return budget.until(
        () -> longer != null, () -> budget.during(SymbolicTableau.STAGE, () -> bdds.guarded(work)));
  }

  private void searchLonger(Budget aside) {
    try {
      for (int length = SHORT_LENGTH;
          longer == null
              && (long) length * (rules.bitCount() + rules.constraints.size() + 1) < MOST_VARIABLES;
          length += length / 2) {
        int tried = length;
        longer =
            aside
                .run(() -> Unrolling.search(rules, tried, SHORT_CONFLICTS * tried, aside))
                .orElse(null);
      }
    } catch (LimitException stopped) {
      longer = null;
    }
  }

  private Finding found(Word word) {
    checked(word);
    return Finding.of(ENGINE, () -> model(word));
  }

  private Word checked(Word word) {
    if (!word.satisfies(formula, budget)) {
      throw new IllegalStateException("the lasso that was found fails its check");
    }
    return word;
  }

  private Game model(Word word) {
    Numbering<Set<String>> letters = new Numbering<>();
    Lasso play =
        Lasso.follow(
            0,
            at -> at + 1 < word.letters().size() ? at + 1 : word.loop(),
            at -> letters.number(word.letters().get(at)));
    GameMaker<Integer> maker = new GameMaker<>(budget);
    return signature.finished(
        maker.make(
            signature.agents(),
            List.of(0),
            at -> maker.tabulated(signature.actions(1), joint -> List.of(play.after(at))),
            at -> "s" + at),
        (name, at) -> letters.get(play.get(at)).contains(name));
  }
}

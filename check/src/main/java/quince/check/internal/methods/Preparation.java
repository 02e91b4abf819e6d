package quince.check.internal.methods;

import java.util.function.Predicate;
import quince.base.internal.Budget;
import quince.check.internal.mcmas.McmasDialects;
import quince.check.internal.question.Question;
import quince.check.internal.question.SemanticsRules;
import quince.logic.Semantics;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.model.internal.ModelFile;
import quince.translate.internal.rewrite.Preferences;
import quince.translate.internal.rewrite.QuantifiersOnPaths;

/** Rewrites a formula as written to one that the methods take. */
public final class Preparation {
  private Preparation() {}

  /**
   * The question without preference, dialect and quantifiers on paths, once its semantics is known
   * to fit.
   *
   * @param holds decides the rules that the model's preferences must keep
   */
  public static Question of(Question written, Predicate<Question> holds, Budget budget) {
    ModelFile file = written.model().file();
    Term term = file.withoutImplicitNames(written.formula());
    // No memoryless strategy sees the actions in a history, but counting does.
    Semantics counting = written.semantics().with(written.options().semantics().histories());
    SemanticsRules.require(term.uses(Kind.COUNTING) ? counting : written.semantics(), term, budget);
    written.model().loaded.checkPreferences(rule -> holds.test(written.classically(rule)));
    Term plain =
        term.uses(Kind.PREFERENCE)
            ? Preferences.eliminate(term, file.preferences())
            : new McmasDialects(written, budget).read(term);
    return written.about(
        QuantifiersOnPaths.eliminate(plain, written.semantics(), file.agentNames(), budget));
  }
}

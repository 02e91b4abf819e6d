package quince.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.function.BiConsumer;
import quince.base.internal.Budget;
import quince.base.internal.Source;
import quince.check.Effort;
import quince.check.internal.evidence.WitnessWriter;
import quince.check.internal.question.LoadedModel;
import quince.check.internal.question.Options;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.Term;
import quince.logic.internal.TermReader;
import quince.model.internal.Game;
import quince.model.internal.formats.ModelReader;
import quince.model.internal.json.GameWriter;
import quince.sat.internal.question.Restrictions;
import quince.solver.internal.planner.Checking;
import quince.solver.internal.planner.FormulaRun;
import quince.solver.internal.planner.Plans;
import quince.translate.internal.core.Setting;

/** Questions to the planner. */
final class Planned {

  static LoadedModel load(String text) {
    return Plans.load(
        ModelReader.read(new Source("model", text.replace('\'', '"')), warning -> {}));
  }

  static NamedFormula named(String formula) {
    return NamedFormula.written(formula, "f", 0, TermReader.Syntax.TEMPORAL);
  }

  static Decided check(LoadedModel model, String formula, Options options) {
    return check(model, named(formula), options);
  }

  static Decided check(LoadedModel model, NamedFormula formula, Options options) {
    return Decided.truth(new Checking(model, options).check(formula));
  }

  /** Gives the work the formula as the methods get it, and the listed states. */
  static FormulaRun use(
      LoadedModel model, String formula, Options options, BiConsumer<Term, Setting<Game>> work) {
    return new Checking(model, options)
        .use(
            named(formula),
            new Budget.Stage("testing", "", ""),
            (question, budget) ->
                work.accept(
                    question.formula(), question.model().listed(question.semantics(), budget)));
  }

  static Optional<String> witness(LoadedModel model, String formula, Options options) {
    return witness(model, named(formula), options);
  }

  /**
   * The text of the witness, if the formula's verdict has one. Asking for it must not change that.
   */
  static Optional<String> witness(LoadedModel model, NamedFormula formula, Options options) {
    var proved = check(model, formula, options.with(draft -> draft.evidence = Effort.ALWAYS));
    assertThat(proved.run().failure()).as(formula.name()).isEmpty();
    assertThat(proved.verdict())
        .as(formula.name())
        .isEqualTo(check(model, formula, options).verdict());
    return Optional.ofNullable(proved.run().findings().proof())
        .map(proof -> WitnessWriter.write(proof.evidence(), proof.game()));
  }

  static Verdict verify(LoadedModel model, String formula, Options options, String witness) {
    var judged =
        Decided.truth(
            new Checking(model, options).verify(named(formula), new Source("w.json", witness)));
    assertThat(judged.reason()).as(formula).isEmpty();
    return judged.verdict();
  }

  static Decided satisfiable(String formula, Options options, Restrictions restrictions) {
    var found = new OnAllModels(named(formula), options, restrictions).satisfiable();
    assertThat(found.reason()).as(formula).isEmpty();
    return found;
  }

  static boolean holds(LoadedModel model, String formula) {
    return holds(model, formula, Options.DEFAULT);
  }

  static boolean holds(LoadedModel model, String formula, Options options) {
    var report = check(model, formula, options);
    assertThat(report.reason()).as(formula).isEmpty();
    return report.verdict() == Verdict.TRUE;
  }

  static Term term(String formula) {
    return Term.parse(formula);
  }

  static LoadedModel loadModules(String text) {
    return Plans.load(ModelReader.read(new Source("model.srml", text), warning -> {}));
  }

  /** The game after a trip through its file. */
  static LoadedModel reload(Game game) {
    return Plans.load(
        ModelReader.read(new Source("model.json", GameWriter.write(game)), warning -> {}));
  }
}

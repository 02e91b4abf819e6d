package quince.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import quince.logic.Formula;

class CheckerTest {
  @TempDir private Path folder;
  private final Checker checker = new Checker();

  @Test
  void ownFormulasKeepTheirNamesAndOrder() {
    assertThat(checker.checkOwnFormulas(Model.load(Path.of("../examples/matching-pennies.json"))))
        .hasSize(4)
        .allSatisfy(result -> assertThat(result.name()).endsWith("[" + result.verdict() + "]"));
  }

  @Test
  void aModelThatWasFoundCanBeSavedAndLoaded() throws IOException {
    var strategic = Formula.parse("<<a>> G p & <<b>> F q & !<<a>> F q");
    var game =
        Files.writeString(
            folder.resolve("game.json"),
            checker.satisfiable(strategic).model().orElseThrow().toJson());
    assertThat(checker.check(Model.load(game), strategic).verdict()).isEqualTo(Verdict.TRUE);
    var branching = Formula.parse("EX p -> AX p");
    var structure =
        Files.writeString(
            folder.resolve("structure.json"),
            checker.valid(branching).model().orElseThrow().toKripkeJson());
    assertThat(checker.check(Model.load(structure), branching).verdict()).isEqualTo(Verdict.FALSE);
  }

  @Test
  void aDeadlockCanBeMadeALoop() throws IOException {
    var model =
        Model.load(
            Files.writeString(
                folder.resolve("stuck.ispl"),
                """
        Agent P Vars: on : boolean; end Vars Actions = {go};
        Protocol: on = true : {go}; end Protocol Evolution: on = false if on = true; end Evolution end Agent
        Evaluation lit if P.on = true; end Evaluation InitStates P.on = true; end InitStates
        Formulae lit; end Formulae"""));
    var formula = Formula.parse("EX EX !lit");
    assertThat(checker.check(model, formula).verdict()).isEqualTo(Verdict.FALSE);
    assertThat(checker.withDeadlockLoops().check(model, formula).verdict()).isEqualTo(Verdict.TRUE);
  }

  @Test
  void anUndecidableQuestionIsAnError() {
    assertThat(checker.satisfiable(Formula.parse("<.a.> G <.b.> F p")).reason())
        .startsWith("undecidable: ");
  }
}

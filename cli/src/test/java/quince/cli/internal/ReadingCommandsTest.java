package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import quince.logic.Formula;
import quince.solver.Checker;
import quince.solver.Model;
import quince.solver.TreeAutomaton;
import quince.solver.Verdict;

/** Every command, and the Java API, reads constants, glued operators and paths alike. */
class ReadingCommandsTest {
  /** The label False holds only after a has left. */
  private static final String GAME =
      """
      {"agents": ["a"], "initial": ["home"],
       "states": {"home": {"labels": ["Goal"], "owner": "a", "next": ["home", "away"]},
                  "away": {"labels": ["top", "False"], "next": ["away"]}},
       "preferences": {"a": {"classes": {"left": "True U False", "stayed": "G (!False | 0)"},
                             "order": [["stayed", "left"]]}},
       "formulas": {"own": "AG TRUE & EF False", "ranked": "G Goal <{a} F top & EF top"}}""";

  @TempDir private Path folder;
  private Path game;

  @BeforeEach
  void writeGame() throws IOException {
    game = Files.writeString(folder.resolve("game.json"), GAME);
  }

  @Test
  void constantsWithoutAModel() {
    var run = Run.of("sat", "-f", "False", "-f", "FALSE", "-f", "0", "-f", "!1", "-f", "F !True");
    assertThat(run.verdicts()).hasSize(5).containsOnly("unsat");
    assertThat(Run.of("sat", "-f", "\"False\"", "-f", "exists 0. 0").verdicts())
        .containsExactly("sat", "sat");
    assertThat(Run.of("valid", "--logic", "mso", "-f", "forall x. p(x) | True").verdicts())
        .containsExactly("true");
    assertThat(Run.of("equivalent", "-f", "F p", "-f", "1 U p").verdicts()).containsExactly("true");
    assertThat(Run.of("translate", "--to", "qctl", "-f", "E (True U \"0\")").out())
        .isEqualTo("E F \"0\"\n");
    assertThat(Run.of("automaton", "from", "-f", "E (TRUE U p)"))
        .isEqualTo(Run.of("automaton", "from", "-f", "EF p"));
    assertThat(Run.of("automaton", "ltl", "-f", "TRUE U p"))
        .isEqualTo(Run.of("automaton", "ltl", "-f", "F p"));
  }

  @Test
  void aLabelOfTheModelComesFirst() {
    var run = Run.of("check", game, "-f", "AG TRUE", "-f", "EF False", "-f", "EF FALSE");
    assertThat(run.verdicts()).containsExactly("true", "true", "false");
    assertThat(run.err()).isEmpty();
    assertThat(Run.of("check", game)).isEqualTo(new Run(0, "true\town\ntrue\tranked\n", ""));
    assertThat(Run.of("check", Run.example("bit-transmission.ispl"), "-f", "AG TRUE").verdicts())
        .containsExactly("true");
    assertThat(Run.of("equilibrium", game, "--goal", "a=1 U False", "--all", "F top").verdicts())
        .containsExactly("true");
    assertThat(Run.of("equilibrium", game, "--goal", "a=F FALSE", "--all", "F False").verdicts())
        .containsExactly("false");
  }

  @Test
  void soDoesOneOfAPartialModel() throws IOException {
    var partial =
        Files.writeString(
            folder.resolve("partial.json"),
            "{\"initial\": [\"s\"], \"states\": {\"s\": {\"labels\": [\"0\"], \"next\": [\"s\"]}}}");
    assertThat(
            Run.of("sat", "--complete", partial, "--max-states", 1, "-f", "0", "-f", "False")
                .verdicts())
        .containsExactly("sat", "unsat");
  }

  @Test
  void gluedOperatorsGetAWarningInEveryCommand() {
    var sat = Run.of("sat", "-f", "GFa & G !a");
    assertThat(sat.verdicts()).containsExactly("sat");
    assertThat(sat.err())
        .isEqualTo(
            "warning: 'GFa' is read as one name; for operators write 'G F a', and for a name \"GFa\"\n");
    var equivalent = Run.of("equivalent", "-f", "AFG(p & q)", "-f", "A(FGp & FGq)");
    assertThat(equivalent.verdicts()).containsExactly("false");
    assertThat(equivalent.err()).contains("'F G p'", "'F G q'");
    var check = Run.of("check", game, "-f", "EFtop");
    assertThat(check.verdicts()).containsExactly("false");
    for (var run :
        new Run[] {
          check,
          Run.of("valid", "--json", "-f", "EFtop"),
          Run.of("translate", "--to", "qctl", "-f", "EFtop"),
          Run.of("automaton", "from", "-f", "EFtop"),
          Run.of("equilibrium", game, "--goal", "a=EFtop"),
          Run.of("equilibrium", game, "--some", "EFtop", "--print-formula")
        }) {
      assertThat(run.err()).containsOnlyOnce("'E F top'");
    }
    assertThat(Run.of("check", game, "-f", "Goal").err()).isEmpty();
    assertThat(Run.of("sat", "-f", "\"GFa\"").err()).isEmpty();
    assertThat(Run.of("equilibrium", game, "--goal", "a=\"Ftop\"").err()).doesNotContain("F top");
  }

  @Test
  void aQuantifierStaysOnItsPath() {
    assertThat(
            Run.of("check", game, "-f", "E exists z. F top", "-f", "E exists z. (X z & EX !z)")
                .verdicts())
        .containsExactly("true", "true");
    assertThat(Run.of("sat", "-f", "E F p & !(E exists z. F p)").verdicts())
        .containsExactly("unsat");
    var loopOrLeave = "(E forall z. (z -> X z)) & E>=2 X true";
    assertThat(Run.of("sat", "-f", loopOrLeave, "--strategies", "memoryless").verdicts())
        .containsExactly("sat");
    assertThat(Run.of("sat", "-f", loopOrLeave).verdicts()).containsExactly("unsat");
    assertThat(
            Run.of("equilibrium", game, "--goal", "a=exists z. z & F (top & !z)", "--all", "F top")
                .verdicts())
        .containsExactly("true");
    assertThat(Run.of("check", game, "--memory", 2, "-f", loopOrLeave).err())
        .contains("unsupported", "'z' stays on its path");
  }

  @Test
  void readAsShowsEveryA() throws IOException {
    var page = folder.resolve("page.html");
    assertThat(Run.of("check", game, "--explain", "--report", page, "-f", "F top | 0").err())
        .contains("read as: A (F top | false)\n");
    assertThat(Files.readString(page)).contains("<code>A (F top | false)</code>");
    assertThat(Run.of("equivalent", "--explain", "-f", "EF p", "-f", "exists z. F p").err())
        .contains("read as: E F p\nread as: exists z. A F p\n");
    assertThat(Run.of("sat", "--explain", "-f", "F p").err()).contains("read as: F p\n");
  }

  @Test
  void theJavaApiReadsAlike() {
    var checker = new Checker();
    var formula = Formula.parse("EF False & True");
    assertThat(checker.check(Model.load(game), formula).verdict()).isEqualTo(Verdict.TRUE);
    assertThat(checker.satisfiable(formula).verdict()).isEqualTo(Verdict.UNSAT);
    assertThat(TreeAutomaton.of(formula).findModel(TreeAutomaton.Leaves.ALLOWED)).isEmpty();
    assertThat(TreeAutomaton.of(formula, "False").accepts(Model.load(game))).isTrue();
    var glued = Formula.parse("EFtop");
    for (var result :
        List.of(
            checker.check(Model.load(game), glued),
            checker.satisfiable(glued),
            checker.valid(glued),
            checker.equivalent(formula, glued))) {
      assertThat(result.warnings()).anyMatch(warning -> warning.contains("'E F top'"));
    }
  }
}

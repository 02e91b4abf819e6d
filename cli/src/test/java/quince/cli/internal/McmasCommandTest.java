package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The flags, lines and files of {@code mcmas}. What is expected is what MCMAS 1.3.0 gives. */
class McmasCommandTest {
  /** The environment tosses a coin, which P calls. Q sees the coin. */
  private static final String COIN =
      """
      Agent Environment Obsvars: t : 0..3; end Obsvars Vars: up : boolean; won : boolean; end Vars
        Actions = {toss}; Protocol: Other : {toss}; end Protocol
        Evolution:
          up = true and t = 1 if t = 0; up = false and t = 1 if t = 0;
          won = true and t = 2 if t = 1 and (up = true and P.Action = heads or up = false and P.Action = tails);
          t = 2 if t = 1 and (up = true and P.Action = tails or up = false and P.Action = heads);
        end Evolution end Agent
      Agent P Lobsvars = {%s}; Vars: b : boolean; end Vars Actions = {heads, tails};
        Protocol: Other : {heads, tails}; end Protocol Evolution: b = true if b = true; end Evolution end Agent
      Agent Q Lobsvars = {up}; Vars: b : boolean; end Vars Actions = {rest};
        Protocol: Other : {rest}; end Protocol Evolution: b = true if b = true; end Evolution end Agent
      Evaluation won if Environment.won = true; end Evaluation
      InitStates Environment.t = %d and Environment.won = false and P.b = true and Q.b = true; end InitStates
      Groups g = {P}; both = {P, Q}; end Groups
      Formulae %s; end Formulae
      """;

  private static final String STAIRS =
      """
      Agent P Vars: n : 0..3; end Vars Actions = {step, leap};
        Protocol: n = 0 : {step}; n = 1 : {step, leap}; end Protocol
        Evolution: n = n + 1 if Action = step; n = n + 3 if Action = leap; end Evolution end Agent
      Evaluation top if P.n = 2; end Evaluation InitStates P.n = 0; end InitStates
      Groups g = {Environment, P}; end Groups
      Formulae %s; end Formulae
      """;

  @TempDir private Path folder;

  private Run run(String flags, String program) throws IOException {
    var file = Files.writeString(folder.resolve("program.ispl"), program);
    return Run.of(
        Stream.of(List.of("mcmas", "-p", folder), List.of(flags.split(" ")), List.of(file))
            .flatMap(List::stream)
            .toArray());
  }

  private static List<String> verdicts(Run run) {
    return run.out().lines().filter(line -> line.matches("[A-Z]+")).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "2, '', 1, <g>X won, FALSE",
    "2, '', 1, <g>F won, FALSE",
    "2, '', 1, <g>G !won, FALSE",
    "2, '', 0, AX <g>X won, FALSE",
    "2, '', 0, <g>(!won U won), FALSE",
    "2, '', 0, EF <g>G won, FALSE",
    "2, up, 0, AX <g>X won, TRUE",
    "2, up, 1, <g>F won, TRUE",
    "2, '', 1, <both>X won, TRUE",
    "2, '', 1, EX won, TRUE",
    "1, '', 1, <g>X won, TRUE",
    "3, '', 1, <g>X won, TRUE"
  })
  void oneStrategyMustWinWhereverTheGroupMightBe(
      int atlk, String seen, int start, String formula, String verdict) throws IOException {
    assertThat(verdicts(run("-q -atlk " + atlk, COIN.formatted(seen, start, formula))))
        .containsExactly(verdict);
  }

  @Test
  void aUniformStrategyNeedsASuccessor() throws IOException {
    var program = STAIRS.formatted("AX <g>X !top; AX <g>X top");
    assertThat(verdicts(run("-q -atlk 1", program))).containsExactly("TRUE", "TRUE");
    assertThat(verdicts(run("-q -atlk 2", program.replace("Environment, ", ""))))
        .containsExactly("FALSE", "TRUE");
  }

  @Test
  void uniformAbilityWarnsWhereMcmasMayDiffer() throws IOException {
    assertThat(run("-atlk 2", COIN.formatted("", 0, "<g>F won")).err()).isEmpty();
    assertThat(
            run("-atlk 2", COIN.formatted("", 0, "<both>F won").replace("Lobsvars = {up};", ""))
                .err())
        .contains("only one member");
    assertThat(run("-atlk 2", COIN.formatted("", 0, "<g>F (won or !won)")).err())
        .contains("holds already");
  }

  @Test
  void everySpellingIsTakenAndTheLastCounts() throws IOException {
    var run =
        run(
            "-q -q -n -nosubset -u -bdd_stats -debug -newpo -atlnewstate -solutions -dao 1 -bddgroup 2 -fullatl 1 -atlcex 1 -t 0 -sd 1 -v 1 -v 0 -atlk 2 -atlk 1 -cex_prefix .",
            COIN.formatted("", 1, "<g>X won"));
    assertThat(verdicts(run)).containsExactly("TRUE");
    assertThat(run.err()).isEmpty();
    assertThat(run("-s", STAIRS.formatted("top")).err()).contains("quince simulate");
    assertThat(run("-atlk 4", STAIRS.formatted("top")).status()).isEqualTo(255);
  }

  @Test
  void uniformCountsItsStrategies() throws IOException {
    assertThat(run("-uniform -ufgroup g", COIN.formatted("", 0, "won")).out().lines())
        .contains(
            "  processing protocol in agent P... done: 256 uniform protocols",
            "maximum number of reachable states = 6",
            "number of uniform strategies = 256");
    assertThat(run("-uniform -ufgroup g", STAIRS.formatted("!top")).out().lines())
        .contains("number of uniform strategies = 1");
  }

  @Test
  void theModelAndTheTracesToItsFaultsAreWritten() throws IOException {
    var run = run("-k -a -c 3 -exportmodel", STAIRS.formatted("top"));
    assertThat(run.out()).contains("Below is a witness execution", "State: 3 ---");
    var steps = "    0 -> 1[label=\"<step>\"]\n    1 -> 2[label=\"<step>\"]\n}\n";
    assertThat(folder.resolve("model.dot"))
        .content()
        .startsWith("digraph statespace {\n 0 [label=\"0\",shape=ellipse]")
        .endsWith(steps);
    assertThat(folder.resolve("deadlock.dot"))
        .content()
        .startsWith("digraph deadlock {")
        .endsWith(steps);
    assertThat(folder.resolve("deadlock.info"))
        .content()
        .endsWith("-- State 2 --\n  Agent Environment\n  Agent P\n    n=2\n\n");
    assertThat(folder.resolve("model.info"))
        .hasSameTextualContentAs(folder.resolve("deadlock.info"));
    assertThat(folder.resolve("overflow.info")).content().contains("n=1").doesNotContain("n=2");
  }

  @Test
  void noFileIsWrittenOverTheProgram() throws IOException {
    var file = Files.writeString(folder.resolve("model.info"), STAIRS.formatted("top"));
    var run = Run.of("mcmas", "-exportmodel", "-p", folder, file);
    assertThat(run.status()).isEqualTo(255);
    assertThat(run.out()).doesNotContain("Formula number");
    assertThat(file).hasContent(STAIRS.formatted("top"));
    assertThat(folder.resolve("model.dot")).doesNotExist();
  }

  @Test
  void formulasWithRecallKeepTheirOwnFiles() throws IOException {
    run("-c 2", STAIRS.formatted("#PR <<s>> (P,s) X !top; EX !top"));
    assertThat(folder.resolve("formula1.info")).exists();
    assertThat(folder.resolve("formula2.info")).content().contains("s=step");
  }
}

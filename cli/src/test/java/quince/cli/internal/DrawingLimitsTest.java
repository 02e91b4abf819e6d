package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quince.base.LimitException;
import quince.base.internal.Budget;
import quince.base.internal.Drawing;
import quince.check.internal.question.Options;
import quince.logic.internal.NamedFormula;
import quince.logic.internal.Term;
import quince.model.internal.Deadlocks;
import quince.model.internal.formats.ModelReader;
import quince.solver.internal.planner.Checking;
import quince.solver.internal.planner.Plans;
import quince.solver.internal.report.Page;
import quince.solver.internal.report.Svg;

/** Drawings and reports keep to the limits. */
@Timeout(120)
class DrawingLimitsTest {
  @TempDir private Path folder;

  /** A ring with random chords, which take minutes to lay out if there are thousands. */
  private Path model(int states, int chords) throws IOException {
    var random = new Random(1);
    var text =
        IntStream.range(0, states)
            .mapToObj(
                state ->
                    IntStream.concat(
                            IntStream.of((state + 1) % states), random.ints(chords, 0, states))
                        .distinct()
                        .mapToObj(next -> "'s" + next + "'")
                        .collect(Collectors.joining(",", "'s" + state + "': {'next': [", "]}")))
            .collect(Collectors.joining(",", "{'initial': 's0', 'states': {", "}}"));
    return Files.writeString(folder.resolve("m.json"), text.replace('\'', '"'));
  }

  @AfterEach
  void noLayoutGoesOn() {
    assertThat(ProcessHandle.current().children())
        .noneMatch(child -> child.info().commandLine().orElse("").endsWith("SvgProcess"));
  }

  @Test
  void aLargeLayoutEndsAtTheTimeoutAndKeepsTheOldFile() throws IOException {
    var file = Files.writeString(folder.resolve("big.svg"), "old");
    var run = Run.of("draw", model(400, 5), "--max-states=400", "--timeout=2", "-o", file);
    assertThat(run.err()).startsWith("unknown: time limit reached while laying out the drawing");
    assertThat(run.status()).isEqualTo(3);
    assertThat(file).hasContent("old");
  }

  @Test
  void aLargeLayoutEndsAtTheMemoryLimit() throws Exception {
    var process =
        Run.process(
                "-Xmx2g", "draw", model(400, 5), "--max-states=400", "--svg", "--memory-limit=20")
            .start();
    assertThat(process.errorReader().readLine())
        .startsWith("unknown: memory limit reached while laying out the drawing");
    assertThat(process.waitFor()).isEqualTo(3);
  }

  @Test
  void aLargeLayoutThatFitsIsWhole() throws IOException {
    var svg = Run.of("draw", model(90, 0), "--max-states=90", "--svg").out();
    assertThat(svg).startsWith("<svg").contains(">s0<", ">s89<").endsWith("</svg>\n");
  }

  @Test
  void aSmallLayoutStopsBetweenItsPhases() {
    var drawing = new Drawing();
    drawing.connect(drawing.add("s", Drawing.Look.STATE), 0, "");
    var budget = Budget.unlimited();
    assertThatThrownBy(() -> budget.capped(4 * 128, Long.MAX_VALUE, () -> Svg.of(drawing, budget)))
        .isInstanceOf(LimitException.class)
        .hasMessageStartingWith("step limit reached while laying out the drawing");
  }

  @Test
  void aProgramTooLargeToDrawNamesTheStage() throws IOException {
    var program =
        Files.writeString(
            folder.resolve("wide.ispl"),
            """
        Agent P
          Vars: x : 0..1000000000; end Vars
          Actions = {stay}; Protocol: Other : {stay}; end Protocol
          Evolution: x = 0 if x = 0; end Evolution
        end Agent
        Evaluation p if P.x = 0; end Evaluation
        InitStates P.x >= 0; end InitStates
        Formulae p; end Formulae""");
    var run = Run.of("draw", program, "--max-states", Integer.MAX_VALUE, "--timeout=1");
    assertThat(run.err()).startsWith("unknown: time limit reached").doesNotContain("formula");
  }

  @ParameterizedTest
  @CsvSource({"check, -f, true", "equilibrium, --some, true"})
  void aReportIsWrittenWithoutADrawingThatRunsOut(String command, String option, String formula) {
    var page = folder.resolve("r.html");
    var run =
        Run.of(command, Stored.GAME.file, option, formula, "--timeout=1e-9", "--report", page);
    assertThat(run.err()).contains("warning: the report has no drawing: time limit reached");
    assertThat(page)
        .content()
        .contains("No drawing: time limit reached", "class=\"verdict")
        .doesNotContain("<svg", "data-play=")
        .endsWith("</html>\n");
  }

  @Test
  void aReportHasWhatTheVerdictLeftOfTheTimeout() {
    var model = Plans.load(ModelReader.read(Stored.GAME.file, warning -> {}));
    long minute = 60_000_000_000L;
    var run =
        new Checking(model, Options.DEFAULT.with(draft -> draft.nanos = minute))
            .check(NamedFormula.of("true", Term.TRUE));
    assertThat(run.seconds()).isPositive();
    assertThat(run.rest().nanosLeft())
        .isPositive()
        .isLessThanOrEqualTo(minute - (long) (run.seconds() * 1e9));
  }

  @Test
  void aModelCanBePlayedThoughItsLayoutRanOut() {
    var game =
        ModelReader.read(Stored.GAME.file, warning -> {})
            .explore(Deadlocks.STOP, Budget.unlimited(), warning -> {})
            .game();
    var budget = Budget.unlimited();
    var warnings = new ArrayList<String>();
    var page = new Page("title", warning -> warnings.add(warning.message()));
    // So small a page is built within two checks, and a layout has dozens of phases.
    budget.capped(
        10 * 128,
        Long.MAX_VALUE,
        () -> {
          page.addModel(unused -> game, budget);
          return page;
        });
    assertThat(page.html())
        .contains(
            "No drawing: step limit reached while laying out the drawing", "data-play=", "Play it")
        .doesNotContain("<svg");
    assertThat(warnings).hasSize(1);
  }
}

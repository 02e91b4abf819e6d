package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SrmlTest {
  private static final String COINS =
      """
      -- Each picks its first value once, and keeps it.
      module a controls x init :: true ~> x' := true; :: true ~> x' := false; update goal :: x <-> y;
      module b controls y init :: true ~> y' := true; :: true ~> y' := false; update goal :: GOAL;
      property :: G (x <-> y);
      """;

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("modules"), text);
  }

  @Test
  void theFirstValuesAreChosenLikeAnyOthers() throws IOException {
    assertThat(Run.of("equilibrium", file(COINS.replace("GOAL", "!(x <-> y)"))).verdicts())
        .containsExactly("false");
    var agreeable = file(COINS.replace("GOAL", "true"));
    assertThat(Run.of("equilibrium", agreeable, "--all", "property").verdicts())
        .containsExactly("true");
    assertThat(
            Run.of("equilibrium", agreeable, "--concept", "subgame-perfect", "--some", "x & !y")
                .verdicts())
        .containsExactly("false");
    assertThat(Run.of("equilibrium", agreeable, "--goal", "a=x & y; x", "--all", "x").verdicts())
        .containsExactly("true");
    assertThat(Run.of("check", agreeable, "-f", "x -> AG x", "-f", "x").verdicts())
        .containsExactly("true", "false");
  }

  @Test
  void anEnvironmentReadsTheNewValuesAndIsAllTheState() throws IOException {
    var game =
        file(
            """
        module a controls go init :: true ~> go' := false; update :: true ~> go' := true; :: true ~> go' := false; goal :: X on;
        module environment controls on init :: true ~> on' := false; update :: go ~> on' := true; :: true ~> on' := false;
        """);
    assertThat(Run.of("equilibrium", game, "--histories", "actions", "--all", "X on").verdicts())
        .containsExactly("true");
    assertThat(Run.of("equilibrium", game).err()).contains("--histories actions");
    assertThat(Run.of("info", game).out()).contains("reachable states: 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      GOAL        | z             | :3:88: unknown variable 'z'
      y' := true  | x' := true    | the module does not control 'x'
      controls y  | controls x    | duplicate variable 'x'
      y' := true  | y' := x       | an init command takes only true and false
      GOAL        | x and         | syntax error: unexpected ';'
      """)
  void faultsAreNamedWithTheirPlace(String right, String wrong, String message) throws IOException {
    var run = Run.of("equilibrium", file(COINS.replace(right, wrong).replace("GOAL", "y")));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }
}

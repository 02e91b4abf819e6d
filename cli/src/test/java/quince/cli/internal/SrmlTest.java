package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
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
  @CsvSource({
    "p -> q and q, false, true",
    "p -> (q and q), true, false",
    "p -> q -> p, false, true",
    "!p or q and q, false, true",
    "p and q -> q, true, false",
    "!p U q U !p, true, true"
  })
  void goalsGroupAsInEve(String property, String verdict, boolean warned) throws IOException {
    var run =
        Run.of(
            "equilibrium",
            file(
                "module m controls p, q init :: true ~> p' := false; update property :: "
                    + property),
            "--all",
            "property");
    assertThat(run.verdicts()).containsExactly(verdict);
    assertThat(run.err().contains("as in EVE")).isEqualTo(warned);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      true ~> p' := true, q' := q  | ``                 | p |
      true ~> q' := q              | ``                 | p | 'p' keeps its value here, but EVE
      true ~> p' := true           | ``                 | p |
      q ~> q' := true              | ``                 | p |
      q, p ~> p' := false, q' := q | ``                 | p | EVE reads only the last
      p -> q and q ~> p' := true, q' := q | ``          | p |
      true ~> p' := true           | p ~> e' := true    | e |
      true ~> p' := true           | true ~> e' := p    | e | EVE takes 'p' for false
      p ~> p' := true              | true ~> e' := true | e | EVE takes 'p' for false
      true ~> p' := true           | true ~> e' := true | p | EVE takes 'p' for false
      true ~> p' := false          | true ~> e' := !p   | e |
      """)
  void aWarningSaysWhereEvePlaysAnotherGame(
      String player, String environment, String invariant, @Nullable String warning)
      throws IOException {
    var text =
        "module m controls p, q init :: true ~> p' := true; update :: "
            + player
            + (environment.isEmpty()
                ? ""
                : "; module environment controls e init :: true ~> e' := true; update :: "
                    + environment)
            + "; property :: G "
            + invariant;
    var run = Run.of("equilibrium", file(text), "--histories", "actions", "--all", "property");
    assertThat(run.verdicts()).containsExactly("true");
    if (warning == null) {
      assertThat(run.err()).isEmpty();
    } else {
      assertThat(run.err()).contains(warning);
    }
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

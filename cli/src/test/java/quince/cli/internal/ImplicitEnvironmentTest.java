package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On the command line too, a program without an environment has a blind and idle one. */
class ImplicitEnvironmentTest {
  private static final String LAMP =
      """
      Agent L Vars: on : boolean; end Vars Actions = {press, wait};
        Protocol: Other : {press, wait}; end Protocol
        Evolution: on = true if Action = press; end Evolution end Agent
      Evaluation lit if L.on = true; end Evaluation InitStates L.on = false; end InitStates
      Formulae end Formulae
      """;
  private static final String IDLE =
      """
      Agent Environment Vars: end Vars Actions = {none}; Protocol: Other : {none}; end Protocol
        Evolution: end Evolution end Agent
      """;

  @TempDir private Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      K{Environment} !lit                                       ; false
      K{Environment} EF lit & B{Environment} EF lit             ; true
      EK{L,Environment} !lit | CK{L,Environment} !lit           ; false
      DK{L,Environment} !lit & !DK{Environment} !lit            ; true
      <<Environment>> X lit | <.Environment.> X lit             ; false
      <<Environment,L>> X lit & [[Environment]] X lit           ; true
      <.L.> unbind{Environment} AX lit                          ; true
      exists z:{Environment}. AX (z <-> lit)                    ; false
      AG ("Environment.GreenStates" & !"Environment.RedStates") ; true
      """)
  void itActsAsADeclaredOne(String formula, String verdict) throws IOException {
    for (String text : List.of(LAMP, IDLE + LAMP)) {
      var run = Run.of("check", write("lamp.ispl", text), "-f", formula);
      assertThat(run.verdicts()).as(run.err()).containsExactly(verdict);
    }
  }

  @Test
  void goalsMayNameIt() throws IOException {
    var goal = "L=F (lit & \"Environment.GreenStates\")";
    var run = Run.of("equilibrium", write("lamp.ispl", LAMP), "--goal", goal, "--all", "F lit");
    assertThat(run.verdicts()).containsExactly("true");
  }

  @Test
  void modulesHaveNone() throws IOException {
    var modules =
        write("m.srml", "module m controls c init :: true ~> c' := true; update :: c ~> c' := c;");
    assertThat(Run.of("check", modules, "-f", "K{Environment} c").err())
        .contains("unknown agent 'Environment'");
  }
}

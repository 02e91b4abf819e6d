package quince.logic;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quince.logic.internal.Subfragment;
import quince.logic.internal.Term;

class SubfragmentTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      AG p & EF q                   ; flat CTL  ; NP-complete
      <<a>> G p                     ; flat ATL  ; Sigma3P-complete
      <<a>> (G p & F q)             ; flat ATL+ ; Sigma3P-complete
      <<a>> GF p                    ; flat ATL* ; PSPACE-complete
      <<a>> G <<b>> F p             ; ATL       ; EXPTIME-complete
      <<a>> (F p & G <<b>> F p)     ; ATL+      ; 2EXPTIME-complete
      <<a>> FG <<b>> F p            ; ATL*      ; 2EXPTIME-complete
      g1 & !g2 & g3                 ; SL[CG]    ; open
      g1 & (g2 | (a,y) G q)         ; SL[CG]    ; open
      g1 -> g2                      ; SL[DG]    ; open
      (g1 & g2 | g3) & g4           ; SL[AG]    ; open
      g1 & g2 | g2 & g3 | g1 & g3   ; SL[EG]    ; open
      g1 <-> g2                     ; SL[BG]    ; undecidable
      g1 & g2 | g3 & g4             ; SL[BG]    ; undecidable
      """)
  void formulasGetTheirNarrowestFragment(String text, String name, String complexity) {
    var goals =
        text.replace("g1", "(a,x) F p")
            .replace("g2", "(a,y) F p")
            .replace("g3", "(a,z) F p")
            .replace("g4", "(a,w) F p");
    var formula = Formula.parse(goals.equals(text) ? text : "exists x, y. forall z, w. " + goals);
    assertThat(Subfragment.of(((Term.Holder) formula).term()))
        .contains(new Subfragment(name, complexity));
  }
}

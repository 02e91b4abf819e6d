package quince.logic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quince.base.InputException;
import quince.logic.internal.Operator;
import quince.logic.internal.Term;

class FormulaTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      a | b & c -> d <-> e          ; ((a | (b & c)) -> d) <-> e
      a -> b -> c                   ; a -> (b -> c)
      a U b R c & d                 ; (a U (b R c)) & d
      !a U X b                      ; (!a) U (X b)
      AGEF p                        ; A (G (E (F p)))
      not p and q or ~r => s <=> t  ; !p & q | !r -> s <-> t
      p && q || r                   ; p & q | r
      ∀x. ∃y. ¬x ∧ y ∨ ⊤ → ⊥ ↔ p    ; forall x. exists y. !x & y | true -> false <-> p
      p & exists x. q | r           ; p & (exists x. (q | r))
      AX exists x, y. x & y         ; AX (exists x. exists y. (x & y))
      E p U q                       ; E (p U q)
      !<<a>> !(p | r) W q           ; !<<a>> (!(p | r) W q)
      [.a.] p U q U r               ; [.a.] (p U (q U r))
      E X p U q                     ; (E X p) U q
      K{a} p U q                    ; (K{a} p) U q
      (a,x) p U q                   ; ((a,x) p) U q
      (a,x)(b,y) F p & q            ; ((a,x) ((b,y) (F p))) & q
      <<1,A>> X "p" # a comment     ; <<"1","A">> X p
      """)
  void readsAsBracketed(String text, String bracketed) {
    assertThat(Term.parse(text)).isSameAs(Term.parse(bracketed));
    assertThat(Formula.parse(text)).isEqualTo(Formula.parse(bracketed));
  }

  @Test
  void bracketsChangeTheTree() {
    assertThat(Formula.parse("(E p) U q")).isNotEqualTo(Formula.parse("E p U q"));
    assertThat(Formula.parse("\"EX\"")).hasToString("\"EX\"");
  }

  @Test
  void printingRoundTrips() {
    var random = new Random(2);
    for (int round = 0; round < 3000; round++) {
      var term = randomTerm(random, 4);
      assertThat(Term.parse(term.toString())).isSameAs(term);
    }
  }

  private static Term randomTerm(Random random, int depth) {
    var names = List.of("p", "q", "1", "X", "AG", "K", "true", "a b", "x\"\\y", "é_", "#", "");
    Supplier<String> name = () -> names.get(random.nextInt(names.size()));
    Supplier<List<String>> group =
        () -> Stream.generate(name).limit(random.nextInt(3)).distinct().toList();
    Supplier<Term> operand = () -> randomTerm(random, random.nextInt(depth));
    var operator =
        depth == 0 ? Operator.ATOM : Operator.values()[random.nextInt(Operator.values().length)];
    return switch (operator) {
      case ATOM -> Term.atom(name.get());
      case TRUE, FALSE, PRESENT -> Term.of(operator);
      case PREDICATE, EQUALS, COUNT ->
          Term.count(
              List.of(">=", "<=", "=", "<", ">").get(random.nextInt(5)),
              random.nextInt(12),
              operand.get());
      case AND, OR, IMPLIES, IFF, UNTIL, RELEASE, WEAK_UNTIL, SINCE ->
          Term.of(operator, operand.get(), operand.get());
      case NOT, NEXT, FINALLY, GLOBALLY, YESTERDAY, ONCE, HISTORICALLY, SOME_PATH, ALL_PATHS ->
          Term.of(operator, operand.get());
      case EXISTS, FORALL ->
          Term.quantifier(
              operator, name.get(), random.nextBoolean() ? null : group.get(), operand.get());
      case WORSE, BETTER ->
          Term.comparison(
              operator,
              List.of("AA", "AE", "EA", "EE").get(random.nextInt(4)),
              name.get(),
              operand.get(),
              operand.get());
      case SOME_CLASS, ALL_CLASSES ->
          Term.named(
              operator,
              List.of(
                  name.get(),
                  random.nextBoolean() ? Operator.CLASSES : Operator.UNIONS,
                  name.get()),
              operand.get());
      case BIND -> Term.named(operator, List.of(name.get(), name.get()), operand.get());
      case KNOWS, BELIEVES -> Term.named(operator, List.of(name.get()), operand.get());
      default -> Term.named(operator, group.get(), operand.get());
    };
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      p & !q                                                    ; propositional ; 0
      G (p -> O q)                                              ; LTL+past      ; 0
      AG K{a} EF p                                              ; CTL+K         ; 0
      E G F p                                                   ; CTL*          ; 0
      exists u. AG (u -> forall v. EX (u & v))                  ; QCTL          ; 1
      exists u. AG (u -> forall v. EX v)                        ; QCTL          ; 0
      exists u. !(forall v. A G F (u & v))                      ; QCTL*         ; 0
      <<a>> G [[b]] F p                                         ; ATL           ; 0
      <<a>> (G p & F q)                                         ; ATL*          ; 0
      <.a.> G [.b.] F p                                         ; ATL_sc        ; 1
      <.a.> G F [.a.] F p                                       ; ATL*_sc       ; 0
      exists x. forall y. exists z. (a,x)(b,y)(c,z) F p         ; SL[1G]        ; 2
      exists x. (a,x) F p & (a,x) G (forall y. (a,y) F q)       ; SL[1G]        ; 0
      exists x. forall y. (a,x)(b,y) F p & (a,y)(b,x) F q       ; SL[BG]        ; 1
      exists x, y. (a,x)(b,x) G (p -> (b,y) F q)                ; SL[NG]        ; 0
      exists x. (a,x)(b,x) ((exists y. (b,y) F q) -> F q)       ; SL            ; 1
      """)
  void fragmentAndAlternations(String text, String fragment, int alternations) {
    assertThat(Formula.parse(text).fragment()).isEqualTo(fragment);
    assertThat(Formula.parse(text).alternationDepth()).isEqualTo(alternations);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '/',
      quoteCharacter = '`',
      textBlock =
          """
      p & & q     / formula:1:5: syntax error: unexpected '&'; expected a formula
      (p & q      / formula:1:7: syntax error: unexpected end of input; expected ')'
      p $ q       / formula:1:3: syntax error: unexpected '$'
      <<a X p     / formula:1:5: syntax error: unexpected 'X'; expected '>>'
      K{a,b} p    / formula:1:1: K takes one agent
      """)
  void syntaxErrorsHaveAPlace(String text, String message) {
    assertThatThrownBy(() -> Formula.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(message)
        .hasMessageEndingWith("^");
  }

  @Test
  void deepFormulasAreReadOrRefusedCleanly() {
    var deep = "(".repeat(5000) + "X ".repeat(5000) + "p" + ")".repeat(5000);
    assertThat(Formula.parse(deep).fragment()).isEqualTo("LTL");
    assertThatThrownBy(() -> Formula.parse("!".repeat(50_000) + "p"))
        .hasMessageContaining("nested more than");
  }
}

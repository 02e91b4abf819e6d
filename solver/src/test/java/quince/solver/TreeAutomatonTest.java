package quince.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import quince.base.InputException;
import quince.base.LimitException;
import quince.base.internal.Budget;
import quince.base.internal.Source;
import quince.logic.Formula;
import quince.model.internal.json.JsonModel;
import quince.solver.TreeAutomaton.Leaves;

/**
 * The public operations. Examples and remarks are those of Laroussinie and Markey, "Arbitrary-arity
 * Tree Automata and QCTL".
 */
class TreeAutomatonTest {
  private static final Model LOOP = structure("'s': {'labels': ['a'], 'next': ['s']}");

  private static TreeAutomaton automaton(String states) {
    return TreeAutomaton.parse("eu-automaton 1 propositions a; initial q; " + states);
  }

  private static Model structure(String states) {
    var text = ("{'initial': ['s'], 'states': {" + states + "}}").replace('\'', '"');
    return Model.of(JsonModel.readWithLeaves(new Source("structure", text), Budget.unlimited()));
  }

  @Test
  void example4LiftsWordAutomata() {
    var finallyAlways =
        "HOA: v1 Start: 0 AP: 1 \"a\" Acceptance: 1 Inf(0) --BODY-- State: 0 [t] 0 [0] 1 State: 1 [0] 1 {0} --END--";
    assertThat(
            TreeAutomaton.someBranch(finallyAlways)
                .findDifference(TreeAutomaton.of(Formula.parse("E F G a")), Leaves.FORBIDDEN))
        .isEmpty();
    assertThat(
            TreeAutomaton.allBranches(finallyAlways)
                .findDifference(TreeAutomaton.of(Formula.parse("A F G a")), Leaves.FORBIDDEN))
        .isEmpty();
    assertThat(
            TreeAutomaton.allBranches(finallyAlways)
                .findOutside(TreeAutomaton.of(Formula.parse("AF AG a")), Leaves.FORBIDDEN))
        .isPresent();
  }

  @Test
  void remark4ProjectsOnlyAfterSimulation() {
    var automaton =
        automaton(
            "state q priority 0 = <x;> & <y;>; state x priority 0 = [a]; state y priority 0 = [!a];");
    assertThatThrownBy(() -> automaton.project("a"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("simulate it first");
    assertThat(automaton.simulate().project("a").findModel(Leaves.ALLOWED)).isEmpty();
  }

  @Test
  void otherAlphabetsAndBlowUpsAreReported() {
    var own =
        automaton(
            "state q priority 0 = <99*q, 99*r; q> & <99*r, 98*q; r>; state r priority 1 = <97*q, r; q, r> & <;q>;");
    assertThatThrownBy(() -> own.union(TreeAutomaton.of(Formula.parse("b"))))
        .hasMessageContaining(":2:1: the alphabets differ");
    assertThatThrownBy(() -> own.withTimeout(Duration.ofMillis(500)).simulateUnpruned())
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("time limit reached");
  }

  @Test
  void msoAndCtlCanSayThatThereIsALeaf() {
    var leaf = structure("'s': {'next': []}");
    var loop = structure("'s': {'next': ['s']}");
    for (var formula :
        List.of(Formula.parseMso("exists x. forall y. !edge(x,y)"), Formula.parse("EF AX false"))) {
      assertThat(TreeAutomaton.of(formula).findModel(Leaves.ALLOWED)).isPresent();
      assertThat(TreeAutomaton.of(formula).findModel(Leaves.FORBIDDEN)).isEmpty();
    }
    for (var formula :
        List.of(Formula.parseMso("forall x, y. !edge(x,y)"), Formula.parse("AX false"))) {
      assertThat(TreeAutomaton.unsimplified(formula).accepts(leaf)).isTrue();
      assertThat(TreeAutomaton.unsimplified(formula).accepts(loop)).isFalse();
    }
  }

  /** Every tree has a somewhere or has it nowhere. */
  @Test
  void booleanOperationsKeepToTheirNames() {
    var somewhere = TreeAutomaton.of(Formula.parse("EF a"));
    var nowhere = somewhere.complement();
    assertThat(somewhere.accepts(LOOP)).isTrue();
    assertThat(nowhere.accepts(LOOP)).isFalse();
    assertThat(somewhere.intersection(nowhere).findModel(Leaves.ALLOWED)).isEmpty();
    assertThat(somewhere.union(nowhere).complement().findModel(Leaves.ALLOWED)).isEmpty();
  }

  @Test
  void otherFormsKeepTheLanguage() {
    var automaton = automaton("state q priority 0 = <; q, r> & <r;>; state r priority 0 = [a];");
    assertThat(automaton.isAlternating()).isTrue();
    assertThat(automaton.simulate().isAlternating()).isFalse();
    assertThat(automaton.size()).isEqualTo(new TreeAutomaton.Size(2, 3, 1, 2, 1));
    assertThat(automaton.normalise().size().universal()).isEqualTo(1);
    for (var same :
        List.of(automaton.simulate(), automaton.normalise(), automaton.simplify(Leaves.ALLOWED))) {
      assertThat(same.findDifference(automaton, Leaves.ALLOWED)).isEmpty();
    }
  }

  @Test
  void itsFormulasHoldWhereItAccepts() {
    var always = automaton("state q priority 0 = [a] & <; q>;");
    var without = structure("'s': {'next': ['s']}");
    for (var formula : List.of(always.toQctl(), always.toMso())) {
      assertThat(new Checker().check(LOOP, formula).verdict()).isEqualTo(Verdict.TRUE);
      assertThat(new Checker().check(without, formula).verdict()).isEqualTo(Verdict.FALSE);
    }
  }
}

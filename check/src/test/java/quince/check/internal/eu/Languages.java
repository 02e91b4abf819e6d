package quince.check.internal.eu;

import java.util.List;
import java.util.Optional;
import quince.automata.internal.eu.EuAutomaton;
import quince.automata.internal.eu.Simulation;
import quince.automata.internal.eu.Trees;
import quince.base.internal.Budget;
import quince.base.internal.Source;
import quince.logic.internal.Term;
import quince.logic.internal.TermReader;
import quince.model.internal.Game;
import quince.model.internal.json.JsonModel;

/** Automata over one alphabet, and the trees that they accept. */
final class Languages {
  final Laboratory laboratory = new Laboratory(Budget.unlimited());

  /** A Kripke structure that starts in s and may have leaves. */
  static Game structure(String states) {
    var text = ("{'initial': ['s'], 'states': {" + states + "}}").replace('\'', '"');
    return JsonModel.readWithLeaves(new Source("structure", text), Budget.unlimited());
  }

  EuAutomaton read(String text) {
    return laboratory.read(new Source("automaton", text));
  }

  /** One over the proposition a, which starts in q. */
  EuAutomaton automaton(String states) {
    return read("eu-automaton 1 propositions a; initial q; " + states);
  }

  /** That of a formula over the proposition a, for trees with leaves. */
  EuAutomaton of(Term formula) {
    return reread(
        laboratory.fromFormula(formula, List.of("a"), Simulation.Effort.PRUNED, Trees.ANY));
  }

  /** As it is after a trip through its file, which must keep its language. */
  EuAutomaton reread(EuAutomaton automaton) {
    return read(laboratory.write(automaton));
  }

  /** Its formula, after a trip through the text. */
  Term formula(EuAutomaton automaton, TermReader.Syntax syntax) {
    return TermReader.read(
        new Source("formula", laboratory.toFormula(automaton, syntax).toString()), syntax);
  }

  boolean accepts(EuAutomaton automaton, Game structure) {
    return Membership.accepts(automaton, structure, laboratory.alphabet());
  }

  Optional<Game> model(EuAutomaton automaton, Trees trees) {
    return Emptiness.model(automaton, trees, laboratory.alphabet());
  }
}

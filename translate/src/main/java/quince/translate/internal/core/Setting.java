package quince.translate.internal.core;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import quince.base.InputException;
import quince.base.internal.Graph;
import quince.logic.Semantics;
import quince.logic.internal.Fragments;
import quince.logic.internal.Mso;
import quince.logic.internal.Operator;
import quince.logic.internal.Term;
import quince.model.internal.Exploration;
import quince.model.internal.Game;
import quince.model.internal.Vocabulary;

/**
 * A game, with what says which of its plays count.
 *
 * @param halts whether the game stands for a program that can deadlock; see {@link Exploration}
 * @param fairness the labels that a play must meet infinitely often
 * @param possible the label of the states that count, at the start and for knowledge; none if all
 *     do. The others look like no other state.
 */
public record Setting<G extends Vocabulary>(
    G game, boolean halts, List<String> fairness, @Nullable String possible, Semantics semantics) {
  public Setting(G game, boolean halts, List<String> fairness, @Nullable String possible) {
    this(game, halts, fairness, possible, Semantics.CLASSICAL);
  }

  public Setting<G> with(Semantics other) {
    return new Setting<>(game, halts, fairness, possible, other);
  }

  public Setting<G> on(G other) {
    return new Setting<>(other, halts, fairness, possible, semantics);
  }

  /** Whether every play counts. */
  public boolean isPlain() {
    return !halts && fairness.isEmpty();
  }

  /** The setting in which every play counts. */
  public static Setting<Game> of(Exploration exploration) {
    return new Setting<>(exploration.game(), exploration.halts(), List.of(), null);
  }

  public static <G extends Vocabulary> Setting<G> of(G game) {
    return new Setting<>(game, false, List.of(), null);
  }

  /** A stand-in for all trees, which has the formula's propositions and no agents. */
  public static Setting<Game> forFormula(Term formula) {
    if (Fragments.isStrategic(formula) || formula.uses(Operator.Kind.KNOWLEDGE)) {
      throw InputException.unsupported(
          "tree automata and translations take agents and knowledge only with a model; 'sat' takes them without");
    }
    Set<String> propositions = Mso.propositions(formula);
    Graph loop = Graph.of(1, IntArrayList.of(0), IntArrayList.of(0));
    return of(Game.kripke(loop, List.of(propositions)));
  }
}

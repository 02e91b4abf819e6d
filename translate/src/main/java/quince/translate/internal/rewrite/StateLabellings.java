package quince.translate.internal.rewrite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import quince.base.internal.Budget;
import quince.base.internal.FreshNames;
import quince.logic.internal.Dependencies;
import quince.logic.internal.Operator;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.PathFormulas;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Game;
import quince.model.internal.Sight;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;

/**
 * Under the structure semantics, replaces each quantifier that stays on a path by one case for each
 * labelling of the game's states. This is exponential, and so only for small games.
 */
public final class StateLabellings {
  /** Nested quantifiers may choose this many truth values in all. */
  private static final int MOST_CHOICES = 12;

  /** A formula in which no quantifier stays on a path, and the game with the labels it reads. */
  public record Expansion(Term formula, Setting<Game> setting) {}

  private final Budget budget;
  private final FreshNames names;
  private final PathFormulas paths = new PathFormulas();
  private final Map<BitSet, Term> labels = new HashMap<>();
  private Game game;

  private StateLabellings(Term formula, Game game, Budget budget) {
    this.game = game;
    this.budget = budget;
    Set<String> taken = Terms.names(formula);
    taken.addAll(game.propositions());
    names = new FreshNames(taken);
  }

  /** Expands what {@link QuantifiersOnPaths} has left. */
  public static Expansion expand(Term formula, Setting<Game> setting, Budget budget) {
    if (!PathFormulas.quantifiesOnPath(formula)) {
      return new Expansion(formula, setting);
    }
    if (setting.semantics().memory() != 1 || setting.halts()) {
      throw QuantifiersOnPaths.refusal(
          formula, "is expanded only if it is memoryless and the program cannot deadlock");
    }
    StateLabellings labellings = new StateLabellings(formula, setting.game(), budget);
    Term expanded = labellings.expand(formula, false, 0);
    return new Expansion(expanded, setting.on(labellings.game));
  }

  private Term expand(Term term, boolean onPath, int chosen) {
    if (!term.uses(Kind.QUANTIFIER)) {
      return term;
    }
    boolean inside = paths.operandsAreOnPath(term, onPath);
    if (!onPath || !paths.staysOnPath(term)) {
      return Terms.map(term, operand -> expand(operand, inside, chosen));
    }
    int[] view = view(term);
    if (chosen + Arrays.stream(view).distinct().count() > MOST_CHOICES) {
      throw QuantifiersOnPaths.refusal(
          term,
          "is memoryless only while its states, and those of the ones around it, number at most "
              + MOST_CHOICES);
    }
    requireOutsideKnowledge(term.first(), term.name(), new Dependencies());
    List<Term> classes = classes(view);
    Term body = expand(term.first(), true, chosen + classes.size());
    List<Term> cases = new ArrayList<>();
    for (int members = 0; members < 1 << classes.size(); members++) {
      budget.tick();
      Term label =
          Terms.or(BitSet.valueOf(new long[] {members}).stream().mapToObj(classes::get).toList());
      cases.add(Terms.substitute(body, term.name(), label));
    }
    return Term.junction(term.operator() == Operator.EXISTS ? Operator.OR : Operator.AND, cases);
  }

  private int[] view(Term quantifier) {
    quantifier.observers().ifPresent(game::requireObservers);
    return quantifier
        .observers()
        .map(observers -> game.view(new Sight(observers, true)))
        .orElseGet(game.graph()::vertices);
  }

  private static void requireOutsideKnowledge(Term term, String name, Dependencies dependencies) {
    if (!term.uses(Kind.KNOWLEDGE) || !dependencies.freeNames(term).contains(name)) {
      return;
    }
    if (term.kind() == Kind.KNOWLEDGE) {
      throw Translation.quantifiedOutside(name, term);
    }
    term.operands().forEach(operand -> requireOutsideKnowledge(operand, name, dependencies));
  }

  /** An atom for each set of states that look alike. */
  private List<Term> classes(int[] view) {
    Map<Integer, BitSet> members = new LinkedHashMap<>();
    for (int state = 0; state < view.length; state++) {
      members.computeIfAbsent(view[state], unused -> new BitSet()).set(state);
    }
    return members.values().stream()
        .map(states -> labels.computeIfAbsent(states, this::label))
        .toList();
  }

  private Term label(BitSet states) {
    String name = names.fresh("at" + states.nextSetBit(0));
    game = game.withLabel(name, states);
    return Term.atom(name);
  }
}

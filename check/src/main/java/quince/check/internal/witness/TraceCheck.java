package quince.check.internal.witness;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Names;
import quince.base.internal.Numbering;
import quince.check.internal.evidence.Lasso;
import quince.check.internal.evidence.Word;
import quince.logic.internal.Dialect;
import quince.logic.internal.Fragments;
import quince.logic.internal.Operator.Kind;
import quince.logic.internal.Term;
import quince.logic.internal.Terms;
import quince.model.internal.Exploration;
import quince.model.internal.Game;
import quince.translate.internal.core.Claim;
import quince.translate.internal.core.Core;
import quince.translate.internal.core.Setting;
import quince.translate.internal.core.Translation;
import quince.translate.internal.core.Translation.Part;

/**
 * Judges traces by the definitions of the temporal operators, on the formula as written. It uses no
 * word automaton, and asks an engine only where the state formulas inside it hold.
 */
final class TraceCheck {
  /**
   * Where state formulas hold.
   *
   * @param size the places are the numbers below it
   * @param starts those where plays start
   * @param places the places that a play runs through
   * @param holds those of some places in which a sentence holds
   */
  record Labels(
      int size,
      BitSet starts,
      UnaryOperator<Lasso> places,
      BiFunction<Core, BitSet, BitSet> holds) {}

  /** A formula of LTL that a trace must satisfy, and what to say of one that does not. */
  private record Condition(Term formula, String breach) {}

  private final Numbering<Part> parts = new Numbering<>();
  private final Map<Part, Term> skeletons = new HashMap<>();
  private final List<Condition> conditions = new ArrayList<>();
  private final List<Core> sentences;
  private final Budget budget;

  TraceCheck(Claim claim, Setting<?> setting, Budget budget) {
    this.budget = budget;
    for (int i = 0; i < setting.fairness().size(); i++) {
      Term fair = Terms.apply("GF", skeleton(Term.atom(setting.fairness().get(i)), false));
      conditions.add(
          new Condition(fair, "is not fair: its cycle never meets fairness condition " + (i + 1)));
    }
    Term path = skeleton(claim.path(), true);
    // The formulas of MCMAS-SL[1G] say themselves what a dead end means.
    if (setting.halts()
        && claim.dialect() != Dialect.MCMAS_RECALL
        && Translation.looksAlongPaths(claim.path())) {
      Term alive = Terms.not(skeleton(Term.atom(Exploration.DEAD_END), false));
      boolean stepwise =
          claim.dialect() == Dialect.MCMAS_MEMORYLESS
              || (claim.dialect() != Dialect.MCMAS_PATHS && Fragments.isUnstarred(claim.formula()));
      if (!stepwise || !setting.fairness().isEmpty()) {
        conditions.add(new Condition(Terms.apply("G", alive), "is not an infinite play"));
      } else if (path.kind() == Kind.FUTURE) {
        // In CTL a play may end, once it has settled the formula: nothing after the end helps.
        BinaryOperator<Term> whileAlive = claim.satisfies() ? Terms::and : Terms::implies;
        path = Terms.map(path, operand -> whileAlive.apply(alive, operand));
      }
    }
    conditions.add(
        claim.satisfies()
            ? new Condition(path, "does not satisfy the path formula")
            : new Condition(Terms.not(path), "does not break the path formula"));
    sentences = Translation.parts(claim, parts.values(), setting, budget);
  }

  /** The path formula with a numbered atom for each state formula that no single play decides. */
  private Term skeleton(Term term, boolean atStart) {
    Part part = new Part(term, atStart);
    Term skeleton = skeletons.get(part);
    if (skeleton == null) {
      skeleton =
          term.kind() == Kind.BOOLEAN || term.kind() == Kind.FUTURE || term.kind() == Kind.PAST
              ? Terms.map(
                  term, operand -> skeleton(operand, atStart && term.kind() == Kind.BOOLEAN))
              : Term.atom(String.valueOf(parts.number(part)));
      skeletons.put(part, skeleton);
    }
    return skeleton;
  }

  /** The state formulas that the labels must know. */
  List<Core> sentences() {
    return sentences;
  }

  Judge with(Labels labels) {
    return new Judge(labels);
  }

  private static Set<String> names(BitSet atoms) {
    return atoms.stream().mapToObj(String::valueOf).collect(Collectors.toSet());
  }

  /** The check on one model. */
  final class Judge {
    private final Labels labels;
    private final Int2ObjectMap<Set<String>> letters = new Int2ObjectOpenHashMap<>();

    /** A question may cost a pass over the model, so each one takes in more places beforehand. */
    private int ahead;

    private Judge(Labels labels) {
      this.labels = labels;
    }

    boolean accepts(Lasso trace) {
      return breach(trace).isEmpty();
    }

    /** What is wrong with the first trace that is no evidence. */
    Optional<String> flaw(List<Lasso> traces, Game game) {
      for (Lasso trace : traces) {
        Optional<String> breach = budget.during(Flaws.CHECKING, () -> breach(trace));
        if (breach.isPresent()) {
          String start = Names.quote(game.stateNames().apply(trace.get(0)));
          return Optional.of("the trace from " + start + " " + breach.get());
        }
      }
      return Optional.empty();
    }

    private Optional<String> breach(Lasso trace) {
      Lasso places = labels.places().apply(trace);
      if (!places.steps().allMatch(letters::containsKey)) {
        label(Bits.union(Bits.of(places.steps().toArray()), Bits.all(ahead)));
        ahead = (int) Math.min(labels.size(), 4L * ahead + places.size());
      }
      Word word = new Word(places.steps().mapToObj(letters::get).toList(), places.prefix().size());
      return conditions.stream()
          .filter(condition -> !word.satisfies(condition.formula(), budget))
          .map(Condition::breach)
          .findFirst();
    }

    private void label(BitSet places) {
      BitSet starts = Bits.intersection(places, labels.starts());
      List<BitSet> truths = new ArrayList<>();
      for (int part = 0; part < parts.size(); part++) {
        BitSet asked = parts.get(part).atStart() ? starts : places;
        truths.add(labels.holds().apply(sentences.get(part), asked));
      }
      Map<BitSet, Set<String>> alphabet = new HashMap<>();
      for (int place : Bits.toArray(places)) {
        budget.tick();
        BitSet atoms = Bits.where(truths.size(), part -> truths.get(part).get(place));
        letters.put(place, alphabet.computeIfAbsent(atoms, TraceCheck::names));
      }
    }
  }
}

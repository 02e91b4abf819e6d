package quince.check.internal.product;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import quince.base.internal.Sat;
import quince.check.internal.bounded.Frame;
import quince.check.internal.bounded.Gate;
import quince.check.internal.bounded.Grounding;
import quince.check.internal.bounded.Machine;
import quince.model.internal.Moves;
import quince.model.internal.Sight;
import quince.translate.internal.core.Atom.Variable;
import quince.translate.internal.core.Core;

/** An arena as a frame, on which inner sentences are decided first. */
final class ListedFrame implements Frame {
  private final Arena arena;
  private final Function<Core, BitSet> sentences;
  private final Map<Core, BitSet> known = new HashMap<>();
  private final Map<Sight, int[]> views = new HashMap<>();

  ListedFrame(Arena arena, Function<Core, BitSet> sentences) {
    this.arena = arena;
    this.sentences = sentences;
  }

  @Override
  public Moves moves(int state) {
    return arena.moves().get(state);
  }

  @Override
  public int origin(int state) {
    return arena.origin().applyAsInt(state);
  }

  @Override
  public Optional<Gate> given(Core sentence, int state, Grounding grounding) {
    return Optional.of(Gate.of(known.computeIfAbsent(sentence, sentences).get(state)));
  }

  @Override
  public Gate after(int state, int index, boolean some, IntFunction<Gate> onward) {
    return onward.apply(arena.graph().successor(state, index));
  }

  @Override
  public Int2IntMap successors(int state) {
    Int2IntMap successors = new Int2IntLinkedOpenHashMap();
    Arrays.stream(arena.graph().successors(state)).forEach(next -> successors.put(next, Sat.TRUE));
    return successors;
  }

  @Override
  public IntUnaryOperator view(Variable variable) {
    if (variable.sight() == null) {
      return state -> state;
    }
    int[] view = views.computeIfAbsent(variable.sight(), arena.game()::view);
    return state -> view[state];
  }

  @Override
  public Gate uniform(Machine machine, boolean positive) {
    return Gate.of(positive);
  }

  @Override
  public Frame fixed() {
    return this;
  }
}

package quince.model.internal.json;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import quince.base.InputException;
import quince.base.internal.Bits;
import quince.base.internal.Budget;
import quince.base.internal.Names;
import quince.base.internal.Numbering;
import quince.base.internal.json.JsonCursor.Text;
import quince.model.internal.Moves;
import quince.model.internal.MovesTable;
import quince.model.internal.Outcome;
import quince.model.internal.json.Declarations.Member;
import quince.model.internal.json.Declarations.Move;
import quince.model.internal.json.Declarations.State;

/** Works out the successors and the {@link Moves} of one declared state. */
final class StateRules {
  private static final Budget.Stage TABULATING =
      new Budget.Stage("reading a state's moves", "cases", "");
  private static final int ANY = -1;
  private static final int FEW_ACTIONS = 32;

  /** A table may have this many nodes more than its moves spell out, before the limits apply. */
  private static final int FREE_NODES = 10_000;

  /** A target is a state and one of so many changes to the counter. */
  private static final int CHANGES = 3;

  /** A move with its names resolved: an action or ANY for each agent, and targets. */
  private record Rule(int[] on, int[] to) {}

  private final GameReader model;
  private final State state;
  private final List<List<String>> actions;
  private final List<Rule> rules = new ArrayList<>();
  private final Int2IntLinkedOpenHashMap indexBySuccessor = new Int2IntLinkedOpenHashMap(4);
  private final Map<Pending, Outcome> decided = new HashMap<>();
  private final Map<Integer, Numbering<String>> manyActions = new HashMap<>();

  /** The rules that still match after the agents before {@code agent} have played. */
  private record Pending(int agent, IntList rules) {}

  StateRules(GameReader model, State state) {
    this.model = model;
    this.state = state;
    List<String> usual = state.moves == null ? List.of(Moves.IDLE) : model.actions;
    actions = new ArrayList<>(Collections.nCopies(model.agents.size(), usual));
  }

  /** The successors, once {@link #moves} has been called. A move that never applies gives none. */
  int[] successors() {
    int[] successors = indexBySuccessor.keySet().toIntArray();
    Arrays.setAll(successors, i -> successors[i] / CHANGES);
    return successors;
  }

  /** What each step to a successor adds to the counter. */
  int[] changes() {
    int[] changes = indexBySuccessor.keySet().toIntArray();
    Arrays.setAll(changes, i -> changes[i] % CHANGES - 1);
    return changes;
  }

  Moves moves() {
    if (state.moves != null && (state.next != null || state.owner != null)) {
      throw error("has 'moves', so it cannot have 'next' or 'owner'");
    }
    if (state.moves != null && !state.moves.isEmpty()) {
      return concurrent(state.moves);
    }
    if (state.next == null
        || (state.next.isEmpty() && !(model.allowsLeaves() && state.owner == null))) {
      throw error("has no successor: give it 'next' or 'moves'; it may lead to itself");
    }
    if (!state.actions.isEmpty()) {
      throw error("has 'actions', which go with 'moves' and not with 'next'");
    }
    MovesTable table = model.table;
    IntArrayList indices = indices(targets(state.next, state.change));
    if (state.owner == null) {
      return table.moves(actions, table.leaf(indices));
    }
    int owner = model.agent(state.owner);
    actions.set(owner, distinct(state.next));
    List<Outcome> byAction = new ArrayList<>();
    for (int index = 0; index < indexBySuccessor.size(); index++) {
      byAction.add(table.leaf(IntArrayList.of(index)));
    }
    return table.moves(actions, table.branch(owner, byAction));
  }

  private Moves concurrent(List<Move> moves) {
    for (Member<List<Text>> own : state.actions) {
      actions.set(model.agent(own.key()), distinct(own.value()));
    }
    for (int agent = 0; agent < actions.size(); agent++) {
      if (actions.get(agent).isEmpty()) {
        throw error(
            "gives agent "
                + Names.quote(model.agents.get(agent))
                + " no action: list 'actions' here or at the top of the model");
      }
    }
    IntArrayList all = new IntArrayList();
    for (Move move : moves) {
      all.add(rules.size());
      rules.add(new Rule(pattern(move), targets(move.to(), move.change().orElse(state.change))));
    }
    Outcome outcome =
        model.budget.during(TABULATING, () -> decide(new Pending(0, all), new int[actions.size()]));
    return model.table.moves(actions, outcome);
  }

  private int[] pattern(Move move) {
    int[] on = new int[actions.size()];
    Arrays.fill(on, ANY);
    for (Member<Text> played : move.on()) {
      int agent = model.agent(played.key());
      Text action = played.value();
      on[agent] = indexOf(agent, action.value());
      if (on[agent] < 0) {
        throw model.source.error(
            action.offset(), Names.unknown("action", action.value(), actions.get(agent)));
      }
    }
    return on;
  }

  private int indexOf(int agent, String action) {
    List<String> own = actions.get(agent);
    if (own.size() <= FEW_ACTIONS) {
      return own.indexOf(action);
    }
    Numbering<String> numbers = manyActions.computeIfAbsent(agent, unused -> new Numbering<>());
    if (numbers.size() == 0) {
      own.forEach(numbers::number);
    }
    return numbers.find(action);
  }

  private Outcome decide(Pending pending, int[] played) {
    if (pending.rules().isEmpty()) {
      throw unmatched(played, pending.agent());
    }
    Rule first = rules.get(pending.rules().getInt(0));
    if (matchesFrom(first, pending.agent())) {
      return model.table.leaf(indices(first.to()));
    }
    Outcome outcome = decided.get(pending);
    if (outcome == null) {
      int agent = pending.agent();
      List<Outcome> byAction = new ArrayList<>();
      List<IntArrayList> matching = byAction(pending);
      for (played[agent] = 0; played[agent] < matching.size(); played[agent]++) {
        byAction.add(decide(new Pending(agent + 1, matching.get(played[agent])), played));
      }
      outcome = model.table.branch(agent, byAction);
      decided.put(pending, outcome);
      // Moves that leave agents out can make the table exponential in the file's length.
      if (decided.size() > FREE_NODES + (long) rules.size() * actions.size()) {
        model.budget.reached(decided.size());
      }
    }
    return outcome;
  }

  /** For each action of the agent, the rules that still match, up to the first that is sure to. */
  private List<IntArrayList> byAction(Pending pending) {
    int agent = pending.agent();
    List<IntArrayList> matching = new ArrayList<>();
    actions.get(agent).forEach(action -> matching.add(new IntArrayList(2)));
    BitSet open = Bits.all(matching.size());
    for (int i = 0; i < pending.rules().size() && !open.isEmpty(); i++) {
      Rule rule = rules.get(pending.rules().getInt(i));
      int named = rule.on()[agent];
      for (int action = Math.max(0, named);
          action < (named == ANY ? matching.size() : named + 1);
          action++) {
        if (open.get(action)) {
          matching.get(action).add(pending.rules().getInt(i));
          open.set(action, !matchesFrom(rule, agent + 1));
        }
      }
    }
    return matching;
  }

  private static boolean matchesFrom(Rule rule, int firstAgent) {
    for (int agent = firstAgent; agent < rule.on().length; agent++) {
      if (rule.on()[agent] != ANY) {
        return false;
      }
    }
    return true;
  }

  private InputException unmatched(int[] played, int known) {
    StringJoiner joint = new StringJoiner(", ", "{", "}");
    for (int agent = 0; agent < played.length; agent++) {
      String action = actions.get(agent).get(agent < known ? played[agent] : 0);
      joint.add(Names.oneLine(model.agents.get(agent) + ": " + action));
    }
    return error("has no move that matches the joint action " + joint);
  }

  private int[] targets(List<Text> names, int change) {
    int[] targets = new int[names.size()];
    Arrays.setAll(targets, i -> CHANGES * model.state(names.get(i)) + change + 1);
    return targets;
  }

  private IntArrayList indices(int[] targets) {
    IntArrayList indices = new IntArrayList(targets.length);
    for (int target : targets) {
      indexBySuccessor.putIfAbsent(target, indexBySuccessor.size());
      indices.add(indexBySuccessor.get(target));
    }
    return indices;
  }

  static List<String> distinct(List<Text> names) {
    Set<String> distinct = new LinkedHashSet<>();
    for (Text name : names) {
      distinct.add(name.value());
    }
    return List.copyOf(distinct);
  }

  private InputException error(String cause) {
    String name = Names.quote(state.name.value());
    return model.source.error(state.name.offset(), "state " + name + " " + cause);
  }
}

package quince.games.internal.parity;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import quince.base.internal.Budget;
import quince.base.internal.Priorities;

/**
 * Priority promotion (Benerecetti, Dell'Erba and Mogavero, "Solving Parity Games via Priority
 * Promotion"). A region that the opponent can leave only upwards joins the lowest region that he
 * can leave it for, and the regions between them are undone.
 */
final class PriorityPromotion extends Regions {
  /** A region's first head, and where its heads start and end among the members. */
  private record Region(int top, int start, int headsEnd) {}

  private final List<Region> stack = new ArrayList<>();

  PriorityPromotion(ParityGame game, long allowance, Budget budget) {
    super(game, allowance, budget);
  }

  @Override
  void solve() {
    for (int top = firstFree(0); top < regions.length && allowance > 0; ) {
      int start = members.size();
      addHeads(top, stack.size());
      stack.add(new Region(top, start, members.size()));
      boolean eve = Priorities.isAccepting(priorities[top]);
      attract(start, stack.size() - 1, eve);
      while (!stack.isEmpty() && isClosed(last(), eve)) {
        promote(eve);
      }
      top = firstFree(stack.isEmpty() ? 0 : last().top());
    }
  }

  private Region last() {
    return stack.get(stack.size() - 1);
  }

  private boolean isClosed(Region region, boolean eve) {
    for (int i = region.start(); i < region.headsEnd(); i++) {
      if (leaks(members.getInt(i), eve)) {
        return false;
      }
    }
    return true;
  }

  /** Promotes the last region or, if the opponent cannot leave it at all, decides it. */
  private void promote(boolean eve) {
    int own = stack.size() - 1;
    IntList closed = new IntArrayList(members.subList(last().start(), members.size()));
    int target = DECIDED;
    for (int vertex : closed) {
      for (int edge = graph.firstEdge(vertex);
          eveOwns[vertex] != eve && edge < graph.endEdge(vertex);
          edge++) {
        int region = regions[graph.target(edge)];
        target = region < own ? Math.max(target, region) : target;
      }
    }
    allowance -= closed.size();
    free(stack.get(target + 1).start());
    stack.subList(target + 1, stack.size()).clear();
    if (target == DECIDED) {
      decide(closed, eve);
      return;
    }
    int from = members.size();
    for (int vertex : closed) {
      add(vertex, target, strategy[vertex]);
    }
    attract(from, target, eve);
  }
}

package quince.translate.internal.core;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import quince.base.internal.Budget;
import quince.model.internal.Game;
import quince.model.internal.json.KripkeWriter;

/**
 * Collects formulas in plain QCTL*, and writes them with the Kripke structure that they are about.
 */
public final class PlainModel {
  private final Map<String, String> formulas = new LinkedHashMap<>();
  private final Map<Integer, String> stateLabels = new TreeMap<>();
  private final Set<String> observers = new LinkedHashSet<>();
  private @Nullable Game game;

  /** Adds a sentence made by {@link Translation#selfContained}. All must be about one model. */
  public void add(String name, Core sentence, Game about, Budget budget) {
    // Fairness adds labels to a game, and changes nothing that other formulas read.
    if (game == null || about.labels().size() > game.labels().size()) {
      game = about;
    }
    String text = new PlainQctl(about, stateLabels, observers, budget).write(sentence).toString();
    String key = name;
    for (int copy = 2; formulas.containsKey(key); copy++) {
      key = name + " (" + copy + ")";
    }
    formulas.put(key, text);
  }

  public String toJson() {
    return KripkeWriter.write(
        PlainQctl.labelled(requireNonNull(game), stateLabels), observers, formulas);
  }
}

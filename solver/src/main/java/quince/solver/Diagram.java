package quince.solver;

import org.jspecify.annotations.Nullable;
import quince.base.internal.Drawing;
import quince.check.internal.evidence.Proof;
import quince.check.internal.question.Options;
import quince.model.internal.Game;
import quince.solver.internal.report.Picture;
import quince.solver.internal.report.Svg;

/** A drawing of the states nearest to the start. */
public final class Diagram {
  private final Drawing drawing;
  private final Options options;

  Diagram(Game game, @Nullable Proof proof, Options options) {
    drawing =
        Picture.of(
                game,
                proof == null ? null : proof.evidence(),
                Picture.USUAL_STATES,
                options.budget())
            .drawing();
    this.options = options;
  }

  /** For Graphviz. */
  public String toDot() {
    return drawing.toDot();
  }

  /**
   * Lays the drawing out.
   *
   * @throws quince.base.LimitException if that passes the limits of the checker that made it
   */
  public String toSvg() {
    return Svg.of(drawing, options.budget());
  }
}

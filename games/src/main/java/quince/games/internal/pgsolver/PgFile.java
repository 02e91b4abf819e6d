package quince.games.internal.pgsolver;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Consumer;
import quince.base.InputException;
import quince.base.Warning;
import quince.base.internal.Source;
import quince.base.internal.TextFiles;
import quince.base.internal.Typography;
import quince.games.internal.parity.ParityGame;

/**
 * A game in PGSolver's format, and its solution in the same tool's. There the greatest priority
 * counts, so priorities are turned round on the way in. Nothing is allocated by the header.
 *
 * @param ids each vertex's id in the file, in increasing order
 */
public record PgFile(ParityGame game, int[] ids) {
  /** Reads the file, which may be gzipped. */
  public static PgFile read(Path file, Consumer<Warning> warnings) {
    byte[] bytes = TextFiles.bytes(file);
    try {
      return new PgReader(TextFiles.name(file), bytes).read(warnings);
    } catch (InputException notPlain) {
      // Decoding takes time and memory, so only a file that needs it gets it.
      Source text = TextFiles.decode(file, bytes, warnings);
      return new PgReader(
              text.name(), Typography.DATA.plain(text.text()).getBytes(StandardCharsets.UTF_8))
          .read(warnings);
    }
  }

  public String solutionText(ParityGame.Solution solution) {
    StringBuilder text = new StringBuilder("paritysol ").append(ids[ids.length - 1]).append(';');
    for (int vertex = 0; vertex < ids.length; vertex++) {
      text.append('\n').append(ids[vertex]).append(solution.eveWins()[vertex] ? " 0" : " 1");
      if (solution.strategy()[vertex] >= 0) {
        text.append(' ').append(ids[solution.strategy()[vertex]]);
      }
      text.append(';');
    }
    return text.toString();
  }
}

package quince.games.internal.pgsolver;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import quince.base.InputException;
import quince.base.Warning;
import quince.base.internal.Graph;
import quince.base.internal.Source;
import quince.games.internal.parity.ParityGame;

/** Parses PGSolver's format straight from bytes, since games run to hundreds of megabytes. */
final class PgReader {
  /** An even number, from which priorities are subtracted. */
  private static final int LARGEST_NUMBER = Integer.MAX_VALUE - 1;

  private final String name;
  private final byte[] bytes;
  private int at;

  private final IntArrayList offsets = new IntArrayList();
  private final IntArrayList ids = new IntArrayList();
  private final IntArrayList priorities = new IntArrayList();
  private final BitSet oddOwns = new BitSet();
  private final Graph.Builder successors = new Graph.Builder();

  PgReader(String name, byte[] bytes) {
    this.name = name;
    this.bytes = bytes;
  }

  PgFile read(Consumer<Warning> warnings) {
    peek();
    int headerOffset = at;
    int announced = header("parity");
    header("start");
    do {
      entry();
    } while (peek() != -1);
    PgFile file = assemble(successors.build());
    int highest = file.ids()[file.ids().length - 1];
    // Some tools announce the highest id and some the count, so the header is only a hint.
    if (announced > highest + 1) {
      long line = 1 + IntStream.range(0, headerOffset).filter(i -> bytes[i] == '\n').count();
      String cause = "the header says " + announced + ", but the highest id is " + highest;
      String message = name + ":" + line + ": " + cause + "; is the file cut short?";
      warnings.accept(new Warning(Warning.Kind.READING, message));
    }
    return file;
  }

  private int header(String word) {
    if (!takes(word)) {
      return 0;
    }
    int value = number("a number after '" + word + "'");
    expectSemicolon();
    return value;
  }

  private void entry() {
    peek();
    offsets.add(at);
    ids.add(number("a vertex id"));
    priorities.add(number("a priority"));
    int owner = number("an owner");
    if (owner > 1) {
      throw error(at - 1, "the owner must be 0 or 1");
    }
    oddOwns.set(ids.size() - 1, owner == 1);
    do {
      successors.addEdge(number("a successor"));
    } while (takes(','));
    successors.endVertex();
    if (takes('"')) {
      int quote = at - 1;
      do {
        if (at == bytes.length) {
          throw error(quote, "this label is never closed");
        }
      } while (bytes[at++] != '"');
    }
    expectSemicolon();
  }

  /** Ids may come in any order and have gaps, and a later entry overrides an earlier one. */
  private PgFile assemble(Graph listed) {
    long[] byId = new long[ids.size()];
    Arrays.setAll(byId, entry -> (long) ids.getInt(entry) << 32 | entry);
    Arrays.sort(byId);
    IntArrayList entries = new IntArrayList(byId.length);
    for (int i = 0; i < byId.length; i++) {
      if (i + 1 == byId.length || byId[i] >> 32 != byId[i + 1] >> 32) {
        entries.add((int) byId[i]);
      }
    }
    int[] sortedIds = new int[entries.size()];
    Arrays.setAll(sortedIds, vertex -> ids.getInt(entries.getInt(vertex)));
    boolean dense = sortedIds[sortedIds.length - 1] == sortedIds.length - 1;
    Graph.Builder graph = new Graph.Builder();
    int[] turned = new int[sortedIds.length];
    boolean[] eveOwns = new boolean[sortedIds.length];
    for (int vertex = 0; vertex < sortedIds.length; vertex++) {
      int entry = entries.getInt(vertex);
      turned[vertex] = LARGEST_NUMBER - priorities.getInt(entry);
      eveOwns[vertex] = !oddOwns.get(entry);
      for (int edge = listed.firstEdge(entry); edge < listed.endEdge(entry); edge++) {
        int id = listed.target(edge);
        int target = dense ? id : Arrays.binarySearch(sortedIds, id);
        if (target < 0 || target >= sortedIds.length) {
          throw error(offsets.getInt(entry), "successor " + id + " is no vertex of the game");
        }
        graph.addEdge(target);
      }
      graph.endVertex();
    }
    return new PgFile(new ParityGame(graph.build(), turned, eveOwns), sortedIds);
  }

  /** The next byte after white space, or -1 at the end. */
  private int peek() {
    while (at < bytes.length && bytes[at] > 0 && bytes[at] <= ' ') {
      at++;
    }
    return at < bytes.length ? bytes[at] & 0xFF : -1;
  }

  private boolean takes(char wanted) {
    boolean found = peek() == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private boolean takes(String word) {
    peek();
    boolean found =
        new String(bytes, at, Math.min(word.length(), bytes.length - at), StandardCharsets.US_ASCII)
            .equals(word);
    at += found ? word.length() : 0;
    return found;
  }

  private void expectSemicolon() {
    if (!takes(';')) {
      throw error(at, "expected ';'");
    }
  }

  private int number(String what) {
    int first = peek();
    if (first < '0' || first > '9') {
      throw error(at, "expected " + what);
    }
    int start = at;
    long value = 0;
    for (; at < bytes.length && bytes[at] >= '0' && bytes[at] <= '9'; at++) {
      value = 10 * value + bytes[at] - '0';
      if (value > LARGEST_NUMBER) {
        throw error(start, "this number is larger than " + LARGEST_NUMBER);
      }
    }
    return (int) value;
  }

  private InputException error(int offset, String cause) {
    int characters = new String(bytes, 0, offset, StandardCharsets.UTF_8).length();
    return new Source(name, new String(bytes, StandardCharsets.UTF_8)).error(characters, cause);
  }
}

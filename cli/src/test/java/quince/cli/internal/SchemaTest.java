package quince.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import quince.base.InputException;
import quince.base.internal.Budget;
import quince.base.internal.Source;
import quince.check.internal.evidence.WitnessFile;
import quince.check.internal.evidence.WitnessReader;
import quince.model.internal.Game;
import quince.model.internal.json.JsonModel;
import quince.model.internal.json.PartialModelReader;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The schemas accept what the readers do, but for what their descriptions leave to Quince. */
class SchemaTest {
  private static final int MUTANTS = 1500;
  private static final JsonMapper JSON = new JsonMapper();

  private static final String STATES =
      """
      'agents': ['a'], 'actions': ['l', 'r'], 'initial': ['s'], 'formulas': ['p'], 'states': {
        's': {'labels': ['p'], 'actions': {'a': ['l', 'r']}, 'moves': [{'on': {'a': 'l'}, 'to': 't'}, {'to': ['s']}]},
        't': {'owner': 'a', 'next': ['s', 't'], 'sees': {'a': 1}, 'implausible': ['a']}}""";
  private static final Game GAME =
      JsonModel.read(new Source("game", parse("{" + STATES + "}").toString()), Budget.unlimited())
          .game();

  private static final List<String> KEYS =
      List.of(
          ("$schema description agents actions initial states formulas counter counters preferences labels moves"
                  + " next owner sees implausible add on to min max mod rest classes order partial nodes traces"
                  + " state choices prefix cycle s a ? other")
              .split(" "));
  private static final JsonNode VALUES =
      parse(
          """
          [null, true, 0, 1, -1, 2, 1.0, 0.5, 2147483647, 2147483648, '1', 's', 'a', '?', [], {}, [0], [1], [1, 1],
           ['s'], ['?'], ['a', 'a'], [[]], [null], [{}], [{}, {}], {'a': []}, {'a': 'l'}, [{'to': 's'}]]""");

  private static final String NAMES = "unknown (state|agent|action|class|node) '";
  private static final String MOVES = "has no move that matches|no action: list";

  /** A format, its reader, the refusals that no schema can foresee, and documents to mutate. */
  enum Format {
    MODEL(
        "model",
        source -> JsonModel.read(source, Budget.unlimited()),
        NAMES
            + "|"
            + MOVES
            + "|must be less than 'mod'|both of the counter|: class '|better than itself",
        "{"
            + STATES
            + ", 'preferences': {'a': {'classes': {'g': 'F p', 'b': 'G !p'}, 'order': [['b', 'g']]}}}",
        "{'initial': 's', 'states': {'s': {'next': 's'}}}",
        "{'initial': 's', 'counter': {'initial': 1, 'labels': {'e': {'mod': 2, 'rest': 1}, 'z': {'max': 0}}},"
            + " 'states': {'s': {'add': 1, 'moves': [{'to': 's', 'add': -1}]}}}"),
    PARTIAL_MODEL(
        "partial-model",
        source -> PartialModelReader.read(source, Budget.unlimited()),
        NAMES + "|" + MOVES,
        "{" + STATES + "}",
        "{'initial': 's', 'states': {'s': {'labels': '!p', 'next': ['?']}, 't': {}}}"),
    WITNESS(
        "witness",
        source -> WitnessReader.read(new WitnessFile(source), GAME),
        NAMES
            + "|no reachable state|initial state|is not initial|the same state|no step from|successor",
        "{'partial': false, 'initial': ['m'], 'nodes': {'m': {'state': 's', 'choices': {'a': 'l'}, 'next': ['m', 'n']},"
            + " 'n': {'state': 't', 'next': ['m', 'n']}}}",
        "{'traces': [{'prefix': ['s'], 'cycle': ['t']}, {'cycle': 's'}]}");

    final Schema schema;
    final Consumer<Source> reader;
    final Pattern beyondSchemas;
    final List<JsonNode> samples;

    Format(String name, Consumer<Source> reader, String beyondSchemas, String... samples) {
      schema = schema(name);
      this.reader = reader;
      this.beyondSchemas = Pattern.compile(beyondSchemas);
      this.samples = Stream.of(samples).map(SchemaTest::parse).toList();
    }

    boolean fits(JsonNode document) {
      return schema.validate(document).isEmpty();
    }

    /** The first line of the reader's complaint; empty if it has none. */
    String refusal(JsonNode document) {
      try {
        reader.accept(new Source("mutant", document.toString()));
        return "";
      } catch (InputException bad) {
        return bad.getMessage().lines().findFirst().orElseThrow();
      }
    }
  }

  private static JsonNode parse(String text) {
    return JSON.readTree(text.replace('\'', '"'));
  }

  private static Schema schema(String name) {
    Map<String, String> files = new HashMap<>();
    for (File file : Run.ROOT.resolve("docs/schemas").toFile().listFiles()) {
      files.put("file:///schemas/" + file.getName(), text(file));
    }
    return SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_2020_12, registry -> registry.schemas(files))
        .getSchema(SchemaLocation.of("file:///schemas/" + name + ".schema.json"));
  }

  private static String text(File file) {
    try {
      return Files.readString(file.toPath());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Test
  void theExamplesAndStoredFilesFit() throws IOException {
    for (File example :
        Run.example("").toFile().listFiles((parent, name) -> name.endsWith(".json"))) {
      assertThat(Format.MODEL.fits(JSON.readTree(text(example)))).as(example.getName()).isTrue();
    }
    for (Stored stored : Stored.values()) {
      if (stored.file.toString().endsWith(".json")) {
        Format format =
            switch (stored) {
              case WITNESS, TRACE, PARTIAL_WITNESS -> Format.WITNESS;
              case PARTIAL_MODEL -> Format.PARTIAL_MODEL;
              default -> Format.MODEL;
            };
        assertThat(format.fits(JSON.readTree(stored.text()))).as(stored.name()).isTrue();
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void schemaAndReaderAgreeOnMutants(Format format) {
    var random = new Random(1);
    int accepted = 0;
    int refusedByBoth = 0;
    for (int round = 0; round < MUTANTS; round++) {
      JsonNode document = format.samples.get(round % format.samples.size()).deepCopy();
      do {
        mutate(document, random);
      } while (random.nextInt(3) == 0);
      String refusal = format.refusal(document);
      boolean fits = format.fits(document);
      if (!format.beyondSchemas.matcher(refusal).find()) {
        assertThat(fits).as("%s: %s", document, refusal).isEqualTo(refusal.isEmpty());
        accepted += fits ? 1 : 0;
        refusedByBoth += fits ? 0 : 1;
      }
    }
    assertThat(List.of(accepted, refusedByBoth)).allMatch(count -> count > MUTANTS / 10);
  }

  /** Drops, replaces, wraps, renames or adds one member of some object or list. */
  private static void mutate(JsonNode document, Random random) {
    List<JsonNode> containers = new ArrayList<>(List.of(document));
    for (int i = 0; i < containers.size(); i++) {
      containers.get(i).valueStream().filter(JsonNode::isContainer).forEach(containers::add);
    }
    JsonNode place = containers.get(random.nextInt(containers.size()));
    JsonNode value = VALUES.get(random.nextInt(VALUES.size())).deepCopy();
    String key = KEYS.get(random.nextInt(KEYS.size()));
    int kind = place.isEmpty() ? 0 : random.nextInt(6);
    int index = random.nextInt(Math.max(1, place.size()));
    if (place instanceof ArrayNode list) {
      switch (kind) {
        case 0, 1 -> list.add(value);
        case 2, 3 -> list.remove(index);
        default -> list.set(index, value);
      }
    } else if (place instanceof ObjectNode object) {
      String old = object.isEmpty() ? key : List.copyOf(object.propertyNames()).get(index);
      switch (kind) {
        case 0, 1 -> object.set(key, value);
        case 2 -> object.remove(old);
        case 3 -> object.set(key, object.remove(old));
        case 4 -> object.set(old, JSON.createArrayNode().add(object.get(old)));
        default -> object.set(old, value);
      }
    }
  }
}

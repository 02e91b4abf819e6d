package quince.base.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import quince.base.InputException;
import quince.base.internal.Names;
import quince.base.internal.Source;
import quince.base.internal.Typography;

/** Reads JSON value by value, remembering positions and reporting the unexpected. */
public final class JsonCursor {
  /** A string, and where it stands in the source. */
  public record Text(String value, int offset) {}

  /** The text is in memory already, and a formula or a name in it can be as long as the file. */
  private static final StreamReadConstraints ANY_LENGTH =
      StreamReadConstraints.builder()
          .maxNameLength(Integer.MAX_VALUE)
          .maxStringLength(Integer.MAX_VALUE)
          .maxNumberLength(Integer.MAX_VALUE)
          .build();

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(ANY_LENGTH)
          .build();

  /** Longer numbers are slow to convert, and are never wanted. */
  private static final int MOST_DIGITS = 100;

  private final Source source;
  private final JsonParser parser;

  /** Large models repeat few names many times. */
  private final Map<String, String> strings = new HashMap<>();

  public JsonCursor(Source source) {
    this.source = source;
    try {
      parser = FACTORY.createParser(Typography.JSON.plain(source.text()));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    advance();
  }

  public boolean isArray() {
    return parser.currentToken() == JsonToken.START_ARRAY;
  }

  public int offset() {
    return parser.currentToken() == null
        ? source.text().length()
        : (int) parser.currentTokenLocation().getCharOffset();
  }

  /** Reads an object. For each key, {@code member} must read the value. */
  public void object(String what, String keyKind, Consumer<Text> member) {
    expect(parser.currentToken() == JsonToken.START_OBJECT, what, "an object");
    advance();
    Set<String> seen = new HashSet<>();
    while (parser.currentToken() != JsonToken.END_OBJECT) {
      Text key = take();
      if (!seen.add(key.value())) {
        throw source.error(key.offset(), "duplicate " + keyKind + " " + Names.quote(key.value()));
      }
      member.accept(key);
    }
    advance();
  }

  public <T> List<T> list(String what, Supplier<T> element) {
    expect(isArray(), what, "a list");
    advance();
    List<T> elements = new ArrayList<>();
    while (parser.currentToken() != JsonToken.END_ARRAY) {
      elements.add(element.get());
    }
    advance();
    return List.copyOf(elements);
  }

  /** Reads a name. Numbers and Booleans count as their text. */
  public Text text(String what) {
    JsonToken token = parser.currentToken();
    expect(
        token != null && token.isScalarValue() && token != JsonToken.VALUE_NULL, what, "a string");
    return take();
  }

  /** Reads a list of names, or a single name. */
  public List<Text> texts(String what) {
    return isArray() ? list(what, () -> text("each entry of " + what)) : List.of(text(what));
  }

  public void end() {
    if (parser.currentToken() != null) {
      throw source.error(offset(), "more text follows the closing brace");
    }
  }

  private void expect(boolean holds, String what, String shape) {
    if (!holds) {
      throw source.error(offset(), what + " must be " + shape);
    }
  }

  private Text take() {
    try {
      Text text = new Text(strings.computeIfAbsent(parser.getText(), same -> same), offset());
      advance();
      return text;
    } catch (IOException failure) {
      throw syntaxError(failure);
    }
  }

  private void advance() {
    try {
      parser.nextToken();
    } catch (IOException failure) {
      throw syntaxError(failure);
    }
  }

  private InputException syntaxError(IOException failure) {
    JsonLocation place = parser.currentLocation();
    String cause = String.valueOf(failure.getMessage());
    if (failure instanceof JsonProcessingException json) {
      place = json.getLocation() == null ? place : json.getLocation();
      // Jackson's hints name its own settings, which mean nothing to our users.
      String own =
          json.getOriginalMessage().replaceAll("(?s)( \\((for |start marker )|: enable `).*", "");
      cause = failure instanceof StreamConstraintsException ? "it is nested too deep" : own;
    }
    return source.error((int) place.getCharOffset(), "not valid JSON: " + Names.oneLine(cause));
  }

  public int number(String what, int least, int most) {
    boolean numeric = parser.currentToken() != null && parser.currentToken().isNumeric();
    Text digits = text(what);
    Integer value = numeric ? whole(digits.value()) : null;
    if (value == null || value < least || value > most) {
      throw source.error(
          digits.offset(), what + " must be a whole number from " + least + " to " + most);
    }
    return value;
  }

  /** As in JSON Schema, 1.0 and 1e0 are whole. */
  private static @Nullable Integer whole(String number) {
    try {
      return number.length() > MOST_DIGITS ? null : new BigDecimal(number).intValueExact();
    } catch (ArithmeticException | NumberFormatException other) {
      return null;
    }
  }

  public InputException unknownKey(Text key, List<String> known) {
    return source.error(key.offset(), Names.unknown("key", key.value(), known));
  }

  /** The members of an object that are neither objects nor lists. */
  public static Map<String, String> scalars(Source source, String what) {
    JsonCursor json = new JsonCursor(source);
    Map<String, String> scalars = new HashMap<>();
    json.object(
        what, "key", key -> json.scalar().ifPresent(value -> scalars.put(key.value(), value)));
    json.end();
    return scalars;
  }

  /** Reads any value, and returns it unless it is an object or a list. */
  private Optional<String> scalar() {
    if (parser.currentToken().isScalarValue()) {
      return Optional.of(take().value());
    }
    try {
      parser.skipChildren();
    } catch (IOException failure) {
      throw syntaxError(failure);
    }
    advance();
    return Optional.empty();
  }
}

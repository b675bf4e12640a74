package dev.queuesmith.core.io;

import dev.queuesmith.core.input.Limits;
import java.io.IOException;
import java.io.Reader;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** JSON from Jackson's streaming parser. Comments and trailing commas are allowed. */
final class JsonTokens implements Tokens {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .disable(JsonFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxStringLength(Limits.MAX_TEXT)
                  .maxNameLength(Limits.MAX_TEXT)
                  .build())
          .build();

  private final JsonParser parser;
  private final String file;

  JsonTokens(Reader text, String file) {
    this.parser = FACTORY.createParser(ObjectReadContext.empty(), text);
    this.file = file;
  }

  /** Whether a text is JSON, and not YAML that starts with a brace. */
  static boolean parses(Input input) throws IOException {
    try (Reader text = input.text();
        JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), text)) {
      parser.nextToken();
      parser.skipChildren();
      return parser.nextToken() == null;
    } catch (JacksonException other) {
      return false;
    }
  }

  @Override
  public Token next() {
    try {
      JsonToken token = parser.nextToken();
      Kind kind = token == null ? Kind.END : kind(token);
      String text = kind == Kind.TEXT ? parser.getString() : "";
      return new Token(kind, text, "", parser.currentTokenLocation().getLineNr());
    } catch (StreamConstraintsException tooLong) {
      throw TreeReader.tooLong(Location.ofLine(file, parser.currentLocation().getLineNr()));
    } catch (JacksonException malformed) {
      TokenStreamLocation at = parser.currentLocation();
      // Jackson ends its messages with notes for programmers.
      String cause =
          malformed.getOriginalMessage()
              .split(" \\((start marker|for \\w+ start)|: enable |\n", 2)[0];
      throw Location.ofLine(file, at.getLineNr())
          .fault(
              "not valid JSON near column %s: %s; check the commas, quotes and brackets"
                  .formatted(at.getColumnNr(), cause));
    }
  }

  private static Kind kind(JsonToken token) {
    return switch (token) {
      case START_OBJECT -> Kind.MAP;
      case START_ARRAY -> Kind.LIST;
      case END_OBJECT, END_ARRAY -> Kind.END;
      case VALUE_NULL -> Kind.NULL;
      default -> Kind.TEXT;
    };
  }
}

package dev.queuesmith.core.io;

import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.input.Limits;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.core.FormatSchema;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.dataformat.csv.CsvFactory;
import tools.jackson.dataformat.csv.CsvReadFeature;
import tools.jackson.dataformat.csv.CsvSchema;

/**
 * A table in text. The separator is the one that makes a header of a line, unless one is declared.
 */
final class CsvSheet implements Sheet {
  private static final CsvFactory FACTORY =
      CsvFactory.builder().enable(CsvReadFeature.TRIM_SPACES).build();
  private static final Pattern DECLARATION =
      Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?[,;\\t ]*+[\\r\\n]");
  private static final Pattern LINE_BREAK = Pattern.compile("\\r\\n?|\\n");
  private static final Pattern TEXT_FORMULA = Pattern.compile("=\"([^\"]*)\"");

  private final Input input;
  private final char separator;
  private final int offset;
  private final Row header;

  private CsvSheet(Input input, char separator, int offset, Row header) {
    this.input = input;
    this.separator = separator;
    this.offset = offset;
    this.header = header;
  }

  /**
   * The table in a text, if one of its first lines is a header.
   *
   * @param headers tests for a header, of which the first that any line passes counts
   */
  static Optional<Sheet> find(Input input, List<Predicate<Row>> headers) {
    return headers.stream().flatMap(test -> find(input, test, ",;\t|").stream()).findFirst();
  }

  /** As {@link #find}, for a table of one column, in which a comma is a decimal mark. */
  static Optional<Sheet> findColumn(Input input, List<Predicate<Row>> headers) {
    return headers.stream().flatMap(test -> find(input, test, "\t").stream()).findFirst();
  }

  private static Optional<Sheet> find(Input input, Predicate<Row> isHeader, String usual) {
    String head = input.head();
    Matcher declaration = DECLARATION.matcher(head);
    boolean declared = declaration.lookingAt();
    String separators = declared ? declaration.group(1) : usual;
    Matcher lineBreak = LINE_BREAK.matcher(head);
    for (int line = 1, offset = 0; line <= MAX_TITLE_ROWS + 1; line++) {
      // Spreadsheets do not show the line that declares the separator.
      Location place = new Location(input.name(), line, declared ? line - 1 : line, 0);
      for (int i = 0; i < separators.length(); i++) {
        Optional<Row> row = firstRow(head.substring(offset), separators.charAt(i), place);
        if (row.isPresent() && isHeader.test(row.get())) {
          return Optional.of(new CsvSheet(input, separators.charAt(i), offset, row.get()));
        }
      }
      if (!lineBreak.find()) {
        break;
      }
      offset = lineBreak.end();
    }
    return Optional.empty();
  }

  private static Optional<Row> firstRow(String text, char separator, Location place) {
    try (JsonParser parser = parser(new StringReader(text), separator)) {
      return parser.nextToken() == null
          ? Optional.empty()
          : Optional.of(row(cells(parser, place), place));
    } catch (JacksonException | InputException title) {
      return Optional.empty();
    }
  }

  @Override
  public Row header() {
    return header;
  }

  @Override
  public List<Row> titles() {
    List<String> lines = input.head().substring(0, offset).lines().toList();
    List<Row> titles = new ArrayList<>();
    Location below = header.place();
    for (int i = 0; i < lines.size(); i++) {
      int up = lines.size() - i;
      Location place = new Location(below.file(), below.line() - up, below.row() - up, 0);
      firstRow(lines.get(i), separator, place).ifPresent(titles::add);
    }
    return titles;
  }

  @Override
  public char separator() {
    return separator;
  }

  @Override
  public void forEachRow(Consumer<Row> action) {
    Location place = header.place();
    try (Reader text = input.text()) {
      if (text.skip(offset) < offset) {
        throw place.fault("the file changed while it was read; try again");
      }
      JsonParser parser = parser(text, separator);
      while (parser.nextToken() != null) {
        List<String> cells = cells(parser, place);
        if (place.row() > header.place().row()) {
          action.accept(row(cells, place));
        }
        place = new Location(place.file(), place.line() + lines(cells), place.row() + 1, 0);
      }
    } catch (StreamConstraintsException huge) {
      throw place.fault("a cell of this row is far too long; check that its quotes are closed");
    } catch (JacksonException malformed) {
      throw place.fault(
          "the quotes in this row do not match; close each, and write \"\" for a quote within quotes");
    } catch (IOException failure) {
      throw input.unreadable(failure);
    }
  }

  private static JsonParser parser(Reader text, char separator) {
    return FACTORY.createParser(
        new ObjectReadContext.Base() {
          @Override
          public FormatSchema getSchema() {
            return CsvSchema.emptySchema().withColumnSeparator(separator);
          }
        },
        text);
  }

  private static List<String> cells(JsonParser parser, Location place) {
    List<String> cells = new ArrayList<>();
    while (parser.nextToken() == JsonToken.VALUE_STRING) {
      if (cells.size() == Limits.MAX_COLUMNS) {
        throw place.fault(
            "more than the limit of %s columns; check the line ends".formatted(Limits.MAX_COLUMNS));
      }
      cells.add(parser.getString());
    }
    return cells;
  }

  private static Row row(List<String> texts, Location place) {
    List<Cell> cells = new ArrayList<>(texts.size());
    for (String text : texts) {
      // Some programs write ="007" so that a spreadsheet keeps the zeros.
      boolean wrapped = text.startsWith("=") && TEXT_FORMULA.matcher(text).matches();
      cells.add(Cell.of(wrapped ? text.substring(2, text.length() - 1) : text));
    }
    return new Row(place, cells);
  }

  private static int lines(List<String> cells) {
    int lines = 1;
    for (String cell : cells) {
      if (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0) {
        lines += (int) LINE_BREAK.matcher(cell).results().count();
      }
    }
    return lines;
  }
}

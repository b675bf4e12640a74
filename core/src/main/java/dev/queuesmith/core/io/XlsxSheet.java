package dev.queuesmith.core.io;

import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.input.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** The first visible sheet of an Excel workbook that has a station table. */
final class XlsxSheet implements Sheet {
  private static final Pattern FORMAT_LITERALS =
      Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+\\]|[\\\\_*].");
  private static final Pattern DATE_LETTERS = Pattern.compile("(?i)[dmyhs]");
  private static final Cell MERGED =
      new Cell(
          "",
          false,
          "is merged with the cell above; unmerge them and give each station its own value");

  private final Input input;
  private final String name;
  private final org.dhatim.fastexcel.reader.Sheet sheet;
  private final Map<String, Boolean> dateFormats = new HashMap<>();
  private Map<Integer, BitSet> merged = Map.of();
  private Optional<Row> header = Optional.empty();

  private XlsxSheet(Input input, org.dhatim.fastexcel.reader.Sheet sheet) {
    this.input = input;
    this.sheet = sheet;
    name = input.name() + ", sheet '" + sheet.getName() + "'";
  }

  static void read(Input input, Consumer<Sheet> reader, Consumer<String> warnings) {
    try (InputStream in = input.open()) {
      byte[] content = in.readAllBytes();
      try (XlsxArchive archive = unpacking(input, () -> new XlsxArchive(content))) {
        if (unpacking(input, archive::isTooLarge)) {
          throw input.fault(
              "the workbook unpacks to more than the limit of %s MB; save the station table alone"
                  .formatted(Limits.MAX_UNPACKED_BYTES >> 20));
        }
        try (ReadableWorkbook book = unpacking(input, () -> open(content))) {
          XlsxSheet table = unpacking(input, () -> choose(input, book, warnings));
          table.merged = unpacking(input, () -> archive.mergedDown(table.sheet.getId()));
          reader.accept(table);
        }
      }
    } catch (IOException failure) {
      throw input.unreadable(failure);
    }
  }

  private static ReadableWorkbook open(byte[] content) throws IOException {
    return new ReadableWorkbook(new ByteArrayInputStream(content), new ReadingOptions(true, true));
  }

  /** Runs a step of the libraries, which fail on a damaged file with exceptions of every kind. */
  private static <T> T unpacking(Input input, Callable<T> step) {
    try {
      return step.call();
    } catch (InputException ours) {
      throw ours;
    } catch (Exception damaged) {
      throw input.fault(
          "this is not an xlsx workbook, or it is damaged; save it again as xlsx or CSV");
    }
  }

  private static XlsxSheet choose(Input input, ReadableWorkbook book, Consumer<String> warnings)
      throws IOException {
    List<XlsxSheet> tables = new ArrayList<>();
    for (var sheet : book.getSheets().toList()) {
      XlsxSheet table = new XlsxSheet(input, sheet);
      if (sheet.getVisibility() == SheetVisibility.VISIBLE && table.findHeader()) {
        tables.add(table);
      }
    }
    if (tables.isEmpty()) {
      throw TableReader.noHeader(input);
    }
    for (XlsxSheet other : tables.subList(1, tables.size())) {
      warnings.accept(
          other.name
              + ": ignored, since only the first station table is read, on sheet '"
              + tables.get(0).sheet.getName()
              + "'");
    }
    return tables.get(0);
  }

  private boolean findHeader() throws IOException {
    try (var rows = sheet.openStream()) {
      header = rows.limit(MAX_TITLE_ROWS + 1).map(this::row).filter(Columns::isHeader).findFirst();
    }
    return header.isPresent();
  }

  @Override
  public Row header() {
    return header.orElseThrow();
  }

  @Override
  public char separator() {
    return 0;
  }

  @Override
  public void forEachRow(Consumer<Row> action) {
    try (var stream = unpacking(input, sheet::openStream)) {
      var rows = unpacking(input, stream::iterator);
      while (unpacking(input, rows::hasNext)) {
        Row row = unpacking(input, () -> row(rows.next()));
        if (row.place().row() > header().place().row()) {
          action.accept(row);
        }
      }
    }
  }

  private Row row(org.dhatim.fastexcel.reader.Row row) {
    List<Cell> cells = new ArrayList<>();
    for (int i = 0; i < Math.min(row.getCellCount(), Limits.MAX_COLUMNS); i++) {
      cells.add(row.getOptionalCell(i).map(this::cell).orElse(Cell.EMPTY));
    }
    merged.forEach(
        (column, rows) -> {
          if (rows.get(row.getRowNum() - 1)) {
            cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), Cell.EMPTY));
            cells.set(column, MERGED);
          }
        });
    return new Row(new Location(name, 0, row.getRowNum(), 0), cells);
  }

  private Cell cell(org.dhatim.fastexcel.reader.Cell cell) {
    Object value = cell.getValue();
    String raw = Objects.toString(cell.getRawValue(), "");
    if (cell.getType() == CellType.ERROR
        || (cell.getType() == CellType.FORMULA && raw.matches("#[A-Z/0]++[!?]|#N/A"))) {
      return new Cell("#", false, "shows the error " + Node.quoted(raw) + "; mend its formula");
    }
    if (value == null) {
      return cell.getFormula() == null
          ? Cell.EMPTY
          : new Cell(
              "=",
              false,
              "is a formula that was never calculated; open the workbook in a spreadsheet and save it");
    }
    if (value instanceof BigDecimal) {
      return isDate(cell)
          ? new Cell(
              raw,
              true,
              "is a date or a time of day; format the cell as a number or as text, and type it again")
          : new Cell(Numbers.format(Numbers.parse(raw.strip())), true, "");
    }
    return Cell.of(value.toString());
  }

  private boolean isDate(org.dhatim.fastexcel.reader.Cell cell) {
    String format = cell.getDataFormatString();
    if (format != null) {
      return dateFormats.computeIfAbsent(
          format,
          code -> DATE_LETTERS.matcher(FORMAT_LITERALS.matcher(code).replaceAll("")).find());
    }
    // The built-in formats for dates and times (ECMA-376, numFmt).
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    return (id >= 14 && id <= 22)
        || (id >= 27 && id <= 36)
        || (id >= 45 && id <= 47)
        || (id >= 50 && id <= 58);
  }
}

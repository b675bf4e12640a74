package dev.queuesmith.core.io;

import static dev.queuesmith.core.io.XlsxArchive.attribute;
import static dev.queuesmith.core.io.XlsxArchive.nextWithin;

import dev.queuesmith.core.input.Limits;
import dev.queuesmith.core.io.Sheet.Cell;
import java.time.Duration;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads the cells of one row of a worksheet. */
final class XlsxCells {
  static final String DATE =
      "is a date or a time of day; format the cell as a number or as text, and type it again";

  private static final Cell UNCALCULATED =
      Cell.unusable(
          "=",
          "is a formula that was never calculated; open the workbook in a spreadsheet, recalculate it and save it");

  private XlsxCells() {}

  /** The cells of the row that has just started. */
  static List<Cell> ofRow(XMLStreamReader xml, XlsxBook book) throws XMLStreamException {
    List<Cell> cells = new ArrayList<>();
    while (nextWithin("row", xml)) {
      if (xml.getLocalName().equals("c")) {
        String address = attribute(xml, "r");
        put(cells, address.isEmpty() ? cells.size() : column(address), cell(xml, book));
      }
    }
    return cells;
  }

  static void put(List<Cell> cells, int column, Cell cell) {
    while (cells.size() <= column) {
      cells.add(Cell.EMPTY);
    }
    cells.set(column, cell);
  }

  /** The column of an address such as {@code AB12}, from 0. */
  static int column(String address) {
    int number = 0;
    for (int i = 0; i < address.length() && Character.isLetter(address.charAt(i)); i++) {
      number = 26 * number + Character.toUpperCase(address.charAt(i)) - 'A' + 1;
      if (number > Limits.MAX_COLUMNS) {
        throw new IllegalArgumentException(address);
      }
    }
    return number - 1;
  }

  private static Cell cell(XMLStreamReader xml, XlsxBook book) throws XMLStreamException {
    String type = attribute(xml, "t");
    CellFormat format = book.style(Integer.parseInt("0" + attribute(xml, "s")));
    boolean formula = false;
    String value = null;
    while (nextWithin("c", xml)) {
      switch (xml.getLocalName()) {
        case "f" -> formula = true;
        case "v" -> value = XlsxBook.unescaped(xml.getElementText());
        case "is" -> value = XlsxBook.richText("is", xml);
        default -> {}
      }
    }
    if (value == null || (value.isBlank() && !type.equals("str"))) {
      return formula ? UNCALCULATED : Cell.EMPTY;
    }
    if (type.equals("e") || (formula && value.matches("#[A-Z/0]++[!?]|#N/A"))) {
      return Cell.unusable("#", "shows the error " + Node.quoted(value) + "; mend its formula");
    }
    return switch (type) {
      case "s" -> Cell.of(book.text(Integer.parseInt(value.strip())));
      case "str", "inlineStr" -> Cell.of(value);
      case "b" -> Cell.of(String.valueOf(value.strip().matches("1|true")));
      case "d" -> isoTime(value.strip(), format);
      default -> {
        double number = Double.parseDouble(value);
        // Programs that cannot calculate store 0, and ask the spreadsheet to do it on opening.
        yield formula && number == 0 && book.awaitsCalculation()
            ? UNCALCULATED
            : number(number, format);
      }
    };
  }

  private static Cell number(double value, CellFormat format) {
    String problem = format.shown() == CellFormat.Shown.DATE ? DATE : "";
    return new Cell(Numbers.format(value), true, problem, format);
  }

  /** A cell in ISO 8601. A time of day or a duration becomes days, as other workbooks store it. */
  private static Cell isoTime(String text, CellFormat format) {
    String time = text.replaceFirst("^(1899-12-3[01]T|T)", "").replace("Z", "");
    if (!format.isDuration() || !time.matches("P.*|\\d\\d:.*")) {
      return Cell.unusable(text, DATE);
    }
    long nanos =
        time.startsWith("P") ? Duration.parse(time).toNanos() : LocalTime.parse(time).toNanoOfDay();
    return number(nanos / 864e11, format);
  }
}

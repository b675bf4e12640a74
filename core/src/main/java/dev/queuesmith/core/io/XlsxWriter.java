package dev.queuesmith.core.io;

import dev.queuesmith.core.input.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes a station table as a workbook. Names are stored as text, never as formulas. */
final class XlsxWriter {
  private static final int MAX_CELL_TEXT = 32_767;
  private static final int ROWS_HELD = 1_000;

  private final Worksheet sheet;
  private int row;

  private XlsxWriter(Worksheet sheet) {
    this.sheet = sheet;
  }

  static void write(StationTable table, OutputStream out) throws IOException {
    Workbook book = new Workbook(out, "Queuesmith", "1.0");
    Worksheet sheet = book.newWorksheet("Stations");
    List<String> header = table.header();
    for (int column = 0; column < header.size(); column++) {
      String name = header.get(column);
      sheet.width(column, name.equals("id") || name.equals("next") ? 24 : name.length() + 4);
      sheet.style(0, column).bold().set();
    }
    sheet.freezePane(1, 1);
    XlsxWriter writer = new XlsxWriter(sheet);
    writer.add(List.copyOf(header));
    table.forEachRow(writer::add);
    book.finish();
  }

  private void add(List<Object> cells) throws IOException {
    for (int column = 0; column < cells.size(); column++) {
      Object cell = cells.get(column);
      if (cell instanceof Number number) {
        sheet.value(row, column, number);
      } else if (cell instanceof Amount percentage) {
        sheet.value(row, column, percentage.in(null));
        sheet.style(row, column).format("0.0###%").set();
      } else if (cell instanceof Boolean flag) {
        sheet.value(row, column, flag);
      } else if (cell instanceof String text && !text.isEmpty()) {
        if (text.length() > MAX_CELL_TEXT) {
          throw InputException.ofStation(
              cells.get(0).toString(),
              "its routing or its list of numbers is too long for a cell of a workbook; write CSV or YAML");
        }
        // The reader takes one guarding apostrophe off, so text that looks guarded needs another.
        String guarded = Csv.unguarded(text).equals(text) ? text : "'" + text;
        sheet.value(row, column, XlsxBook.escaped(guarded));
      }
    }
    if (++row % ROWS_HELD == 0) {
      sheet.flush();
    }
  }
}

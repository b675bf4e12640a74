package dev.queuesmith.core.io;

import dev.queuesmith.core.input.InputException;

/**
 * Where something stands in an input.
 *
 * @param file the file, with the sheet in a workbook
 * @param line the line of a text file; 0 in a workbook
 * @param row the row of a table, as a spreadsheet numbers it; 0 outside tables
 * @param column the column of a table, from 1; 0 for a whole row
 */
record Location(String file, int line, int row, int column) {
  static Location ofLine(String file, int line) {
    return new Location(file, line, 0, 0);
  }

  Location inColumn(int number) {
    return new Location(file, line, row, number);
  }

  InputException fault(String problem) {
    return new InputException(problem).at(toString());
  }

  @Override
  public String toString() {
    String start = line > 0 ? file + ":" + line : file;
    if (column > 0) {
      return start + ", cell " + letters(column) + row;
    }
    return line == 0 && row > 0 ? start + ", row " + row : start;
  }

  private static String letters(int column) {
    return column == 0 ? "" : letters((column - 1) / 26) + (char) ('A' + (column - 1) % 26);
  }
}

package dev.queuesmith.core.io;

import java.io.IOException;
import java.io.Reader;

/**
 * YAML text with a space for each tab that follows a colon, a comma, a dash, a bracket or a closing
 * quote. YAML allows such tabs, but the parser does not. Those that indent, and those within
 * quotes, stay.
 */
final class TabsAsSpaces extends Reader {
  private static final String BEFORE_VALUE = "\n:,-[{?";
  private static final String BEFORE_GAP = ":,-[]{}\"'";

  private final Reader text;
  private char previous = '\n';
  private char lastVisible = '\n';

  /** The open quote, or # in a comment, or 0. */
  private char within;

  TabsAsSpaces(Reader text) {
    this.text = text;
  }

  @Override
  public int read(char[] block, int offset, int length) throws IOException {
    int count = text.read(block, offset, length);
    for (int i = offset; i < offset + count; i++) {
      if (block[i] == '\t' && within == 0 && BEFORE_GAP.indexOf(lastVisible) >= 0) {
        block[i] = ' ';
      }
      follow(block[i] == '\r' ? '\n' : block[i]);
    }
    return count;
  }

  private void follow(char c) {
    boolean escaped = within == '"' && previous == '\\';
    if (within == 0) {
      boolean quote =
          (c == '"' || c == '\'') && (BEFORE_VALUE.indexOf(lastVisible) >= 0 || previous == c);
      within = quote || (c == '#' && previous <= ' ') ? c : 0;
    } else if (within == '#' ? c == '\n' : c == within && !escaped) {
      within = 0;
    }
    previous = escaped ? ' ' : c;
    lastVisible = c == ' ' || c == '\t' ? lastVisible : c;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}

package dev.queuesmith.core.io;

import java.math.BigDecimal;

/** Numbers as text, the same in every locale. */
final class Numbers {
  private Numbers() {}

  /** The value of a decimal number such as {@code -1.5e3}, or NaN if the text is none. */
  static double parse(String text) {
    for (int i = 0; i < text.length(); i++) {
      if ("0123456789.eE+-".indexOf(text.charAt(i)) < 0) {
        return Double.NaN;
      }
    }
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException none) {
      return Double.NaN;
    }
  }

  /** The value of a share such as {@code 0.6}, {@code 60%} or {@code 1/3}, or NaN. */
  static double parseShare(String text) {
    if (text.endsWith("%")) {
      double percent = parse(text.substring(0, text.length() - 1).strip());
      return Double.isFinite(percent) ? fromPercent(percent) : Double.NaN;
    }
    int slash = text.indexOf('/');
    return slash < 0
        ? parse(text)
        : parse(text.substring(0, slash).strip()) / parse(text.substring(slash + 1).strip());
  }

  /** Moving the point gives exactly the double of the decimal, which dividing would not. */
  static double fromPercent(double percent) {
    return BigDecimal.valueOf(percent).movePointLeft(2).doubleValue();
  }

  /** Text that reads back as exactly this value, with no needless point or exponent. */
  static String format(double value) {
    double size = Math.abs(value);
    if (size < 1e15 && value == Math.rint(value)) {
      return Long.toString((long) value);
    }
    return size >= 1e-9 && size < 1e15
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}

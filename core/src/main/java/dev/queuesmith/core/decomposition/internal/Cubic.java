package dev.queuesmith.core.decomposition.internal;

/** The roots of a cubic that has three real ones, each to its own relative precision. */
final class Cubic {
  double low;
  double middle;
  double high;

  /** Finds the roots of {@code x³ + a x² + b x + c}, where c is not 0. */
  void solve(double a, double b, double c) {
    double first = mostSeparated(a, b, c);
    double product = -c / first;
    double sum = first * first > Math.abs(product) ? (b - product) / first : -a - first;
    double root = Math.sqrt(Math.max(0, sum * sum - 4 * product));
    double second = (sum + Math.copySign(root, sum)) / 2;
    double third = product / second;
    double lesser = second < third ? second : third;
    double greater = second < third ? third : second;
    low = first < lesser ? first : lesser;
    high = first > greater ? first : greater;
    middle = first < lesser ? lesser : first > greater ? greater : first;
  }

  /** Viète's substitution leaves {@code 4y³ - 3y = r}, whose largest root is close to a line. */
  private static double mostSeparated(double a, double b, double c) {
    double mean = -a / 3;
    double spread = Math.sqrt(mean * mean - b / 3);
    double r = -(((mean + a) * mean + b) * mean + c) / (2 * spread * spread * spread);
    double size = Math.abs(r);
    double y = 0.866 + size * (0.1613 - 0.0273 * size);
    y = (8 * y * y * y + size) / (12 * y * y - 3);
    double x = mean + Math.copySign(2 * spread * y, r);
    for (int step = 0; step < 2; step++) {
      x = ((2 * x + a) * x * x - c) / ((3 * x + 2 * a) * x + b);
    }
    return x;
  }
}

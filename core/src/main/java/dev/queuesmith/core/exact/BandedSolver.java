package dev.queuesmith.core.exact;

/**
 * The stationary distribution by state reduction (the GTH algorithm) within the band of the
 * generator. It never subtracts, so it is accurate however unlike the rates are. It suits small
 * chains, and long thin ones such as that of one large buffer, on which iteration is slowest.
 */
final class BandedSolver {
  private static final double TOO_LARGE = 1e100;

  private final int size;
  private final int below;
  private final int above;

  /** The rate from i to j is at {@code origin(i) + j}. */
  private final double[] band;

  private BandedSolver(Chain chain) {
    size = chain.states.count();
    below = chain.behind.reach;
    above = chain.ahead.reach;
    band = new double[(int) entries(chain)];
    for (Transitions part : new Transitions[] {chain.ahead, chain.behind}) {
      for (int i = 0; i < size; i++) {
        for (int at = part.first[i]; at < part.first[i + 1]; at++) {
          band[origin(i) + part.target[at]] += part.rate[at];
        }
      }
    }
  }

  /** The numbers that the band holds. */
  static double entries(Chain chain) {
    return chain.states.count() * (chain.behind.reach + chain.ahead.reach + 1.0);
  }

  /** The multiplications that solving takes, at most. */
  static double work(Chain chain) {
    return (double) chain.states.count() * chain.behind.reach * chain.ahead.reach;
  }

  /** The states' probabilities, up to a common factor. */
  static double[] solve(Chain chain) {
    BandedSolver solver = new BandedSolver(chain);
    for (int last = solver.size - 1; last > 0; last--) {
      Chain.heedInterrupt();
      solver.remove(last);
    }
    return solver.restore();
  }

  private int origin(int row) {
    return row * (below + above) + below;
  }

  /** Sends the transitions into the last state on to where it leads. Its diagonal gets its rate. */
  private void remove(int last) {
    int row = origin(last);
    int from = Math.max(0, last - below);
    while (from < last && band[row + from] == 0) {
      from++;
    }
    double leaving = Double.MIN_NORMAL;
    for (int j = from; j < last; j++) {
      leaving += band[row + j];
    }
    band[row + last] = leaving;
    for (int i = Math.max(0, last - above); i < last; i++) {
      int other = origin(i);
      double factor = band[other + last] / leaving;
      if (factor > 0) {
        for (int j = from; j < last; j++) {
          band[other + j] += factor * band[row + j];
        }
      }
    }
  }

  private double[] restore() {
    double[] weight = new double[size];
    weight[0] = 1;
    int firstLeft = 0;
    for (int j = 1; j < size; j++) {
      double inflow = 0;
      for (int i = Math.max(0, j - above); i < j; i++) {
        inflow += weight[i] * band[origin(i) + j];
      }
      weight[j] = inflow / band[origin(j) + j];
      if (weight[j] > TOO_LARGE) {
        for (int i = firstLeft; i <= j; i++) {
          weight[i] /= TOO_LARGE;
        }
        while (weight[firstLeft] == 0) {
          firstLeft++;
        }
      }
    }
    return weight;
  }
}

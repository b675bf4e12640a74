package dev.queuesmith.core.decomposition.internal;

import java.util.Arrays;

/**
 * The part of a station's chain from full upwards: the jobs blocked upstream, first come first
 * served. It tallies the state of each link, given that the station is full.
 *
 * <p>The numbers n blocked on the links have a product form. With t their sum, a state weighs t!
 * times the product of a(n)/n!, where a(n) is the product of the link's first n rates of offer,
 * each divided by the drain rate. A convolution forwards and its transpose backwards give every
 * link's distribution.
 */
final class Overflow {
  private static final int MOST_SERVERS = 48;
  private static final double HUGE = 1e100;
  private static final double[] FACTORIALS = new double[MOST_SERVERS + 1];
  private static final double[] RECIPROCALS = new double[MOST_SERVERS + 1];

  static {
    FACTORIALS[0] = 1;
    for (int n = 1; n <= MOST_SERVERS; n++) {
      FACTORIALS[n] = n * FACTORIALS[n - 1];
      RECIPROCALS[n] = 1.0 / n;
    }
  }

  private final LargeOverflow large;

  /** Each link's a(n)/n!. */
  private final double[][] own;

  /** The convolution of the links before each. */
  private final double[][] before;

  /** The weight of all ways to add the later links to a number blocked. */
  private final double[] after = new double[MOST_SERVERS + 1];

  /** The probability that nobody is blocked, given that the station is full. */
  double clear;

  /** One minus {@link #clear}, without the rounding. */
  double blocking;

  Overflow(int mostFeeds) {
    large = new LargeOverflow(mostFeeds);
    own = new double[Math.min(mostFeeds, MOST_SERVERS)][MOST_SERVERS + 1];
    before = new double[own.length + 1][MOST_SERVERS + 1];
    before[0][0] = 1;
  }

  /** Solves a station that frees places at this rate, and tallies its links if asked to. */
  void solve(Center center, double drainRate, boolean tally) {
    Links feeds = center.feeds;
    if (feeds.isEmpty()) {
      normalise(0);
    } else if (!(feeds.size() == 1
        ? solveOne(feeds.get(0), drainRate)
        : center.feeders <= MOST_SERVERS && solveSeveral(feeds, 1 / drainRate, tally))) {
      large.solve(feeds, drainRate, tally);
      clear = large.clear;
      blocking = large.blocking;
    }
  }

  /** Takes the weight of the states with somebody blocked, and tells whether it is in range. */
  private boolean normalise(double weight) {
    clear = 1 / (1 + weight);
    blocking = weight * clear;
    return weight < HUGE;
  }

  private boolean solveOne(Link link, double drainRate) {
    double[] output = link.supply.output;
    double[] shape = link.supply.shape;
    double perDrain = 1 / drainRate;
    double weight = 1;
    double sum = 0;
    double blocked = 0;
    double shaped = 0;
    int servers = link.from.servers;
    for (int free = servers; free > 0 && weight > 1e-16 * sum; free--) {
      weight *= output[free] * perDrain;
      sum += weight;
      blocked += weight * (servers - free + 1);
      shaped += weight * shape[free];
    }
    boolean inRange = normalise(sum);
    link.blocked = blocked * clear;
    link.passed = blocking * drainRate;
    link.shaped = shaped * clear * drainRate;
    return inRange;
  }

  private boolean solveSeveral(Links feeds, double perDrain, boolean tally) {
    int most = 0;
    for (int k = 0; k < feeds.size(); k++) {
      convolve(k, feeds.get(k), most, perDrain);
      most += feeds.get(k).from.servers;
    }
    double sum = 0;
    for (int t = 1; t <= most; t++) {
      sum += FACTORIALS[t] * before[feeds.size()][t];
    }
    boolean inRange = normalise(sum);
    if (!inRange || !tally) {
      return inRange;
    }
    System.arraycopy(FACTORIALS, 0, after, 0, most + 1);
    for (int k = feeds.size() - 1; k >= 0; k--) {
      most -= feeds.get(k).from.servers;
      takeOut(k, feeds.get(k), most);
    }
    return true;
  }

  /** Adds link k to those before it, on which at most {@code most} jobs are blocked. */
  private void convolve(int k, Link link, int most, double perDrain) {
    double[] earlier = before[k];
    double[] with = before[k + 1];
    int servers = link.from.servers;
    Arrays.fill(with, 0, most + servers + 1, 0);
    double weight = 1;
    for (int n = 0; n <= servers; n++) {
      if (n > 0) {
        weight *= link.offered(n - 1) * perDrain * RECIPROCALS[n];
      }
      own[k][n] = weight;
      for (int t = 0; t <= most; t++) {
        with[t + n] += weight * earlier[t];
      }
    }
  }

  /** Tallies link k, and moves it from {@link #before} to {@link #after}. */
  private void takeOut(int k, Link link, int most) {
    double[] earlier = before[k];
    double[] weights = own[k];
    int servers = link.from.servers;
    link.clearTally();
    for (int n = 0; n <= servers; n++) {
      double sum = 0;
      for (int t = 0; t <= most; t++) {
        sum += earlier[t] * after[t + n];
      }
      link.tally(n, sum * weights[n] * clear);
    }
    for (int t = 0; k > 0 && t <= most; t++) {
      for (int n = 1; n <= servers; n++) {
        after[t] += weights[n] * after[t + n];
      }
    }
  }
}

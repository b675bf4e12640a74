package dev.queuesmith.core.decomposition.internal;

import java.util.Arrays;

/**
 * Solves an {@link Overflow} whose weights would not fit in a double.
 *
 * <p>The links are folded one by one into a single source, whose rate depends on the total blocked,
 * and unfolded again to share that total out. Only rates and probabilities are kept, and terms that
 * are negligible are never visited.
 */
final class LargeOverflow {
  private static final double NEGLIGIBLE = 1e-12;
  private static final double HUGE = 1e100;

  /** The rate of links 0 to k together, by the number blocked on them. */
  private final double[][] folded;

  /** The servers behind links 0 to k together. */
  private final int[] reach;

  private double[] total = new double[16];
  private double[] rest = new double[16];
  private double[] own = new double[16];
  private int low;
  private int high;

  /** The probability that nobody is blocked, given that the station is full. */
  double clear;

  /** One minus {@link #clear}, without the rounding. */
  double blocking;

  LargeOverflow(int mostFeeds) {
    folded = new double[mostFeeds][16];
    reach = new int[mostFeeds];
  }

  /** Solves for these links into a station that frees places at this rate. */
  void solve(Links feeds, double drainRate, boolean tally) {
    int count = feeds.size();
    for (int k = 0; k < count; k++) {
      reach[k] = (k == 0 ? 0 : reach[k - 1]) + feeds.get(k).from.servers;
      feeds.get(k).clearTally();
    }
    int most = weigh(feeds, drainRate);
    if (!tally) {
      return;
    }
    for (int k = count - 1; k > 0; k--) {
      most = unfold(k, feeds.get(k), most);
    }
    for (int t = 0; t <= most; t++) {
      feeds.get(0).tally(t, total[t]);
    }
  }

  /** Finds the distribution of the total blocked, and returns the largest total that matters. */
  private int weigh(Links feeds, double drainRate) {
    int last = feeds.size() - 1;
    double perDrain = 1 / drainRate;
    double sum = 0;
    int first = 0;
    int t = 0;
    total[0] = 1;
    while (t < reach[last] && total[t] > NEGLIGIBLE * sum) {
      makeRoom(t + 2);
      double weight = total[t] * fold(feeds, t) * perDrain;
      total[++t] = weight;
      sum += weight;
      if (weight > HUGE) {
        for (int s = first; s <= t; s++) {
          total[s] /= weight;
          first = total[s] == 0 ? s : first;
        }
        sum /= weight;
      }
    }
    double scale = 1 / (sum + total[0]);
    for (int s = first; s <= t; s++) {
      total[s] *= scale;
    }
    clear = total[0];
    blocking = sum * scale;
    return t;
  }

  /** The rate of all links together while t jobs are blocked. */
  private double fold(Links feeds, int t) {
    double rate = feeds.get(0).offered(t);
    for (int k = 1; k < feeds.size(); k++) {
      double[] others = record(k - 1, t, rate);
      Link link = feeds.get(k);
      rate = 0;
      if (t < reach[k]) {
        double sum = divide(k, link, t);
        for (int n = low; n <= high; n++) {
          rate += own[n] * (link.offered(n) + others[t - n]);
        }
        rate /= sum;
      }
    }
    return rate;
  }

  private double[] record(int k, int t, double rate) {
    if (folded[k].length <= t) {
      folded[k] = Arrays.copyOf(folded[k], 2 * t);
    }
    folded[k][t] = rate;
    return folded[k];
  }

  /** Takes link k out of the total, and returns the largest total of the links before it. */
  private int unfold(int k, Link link, int most) {
    int mostOfRest = Math.min(most, reach[k - 1]);
    Arrays.fill(rest, 0, mostOfRest + 1, 0);
    for (int t = 0; t <= most; t++) {
      if (total[t] > NEGLIGIBLE * blocking) {
        double scale = total[t] / divide(k, link, t);
        for (int n = low; n <= high; n++) {
          rest[t - n] += scale * own[n];
          link.tally(n, scale * own[n]);
        }
      }
    }
    double[] spare = total;
    total = rest;
    rest = spare;
    return mostOfRest;
  }

  /**
   * Weighs how many of t jobs, blocked on links 0 to k, belong to link k. Fills {@link #own} from
   * {@link #low} to {@link #high}, outwards from the mode, and returns the sum.
   */
  private double divide(int k, Link link, int t) {
    double[] others = folded[k - 1];
    int least = Math.max(0, t - reach[k - 1]);
    int most = Math.min(t, link.from.servers);
    low = least;
    high = most;
    while (low < high) {
      int n = (low + high) >>> 1;
      if (link.offered(n) * (t - n) > others[t - n - 1] * (n + 1)) {
        low = n + 1;
      } else {
        high = n;
      }
    }
    own[low] = 1;
    double sum = 1;
    for (; high < most && own[high] > NEGLIGIBLE; high++) {
      double odds = link.offered(high) * (t - high) / (others[t - high - 1] * (high + 1));
      own[high + 1] = own[high] * odds;
      sum += own[high + 1];
    }
    for (; low > least && own[low] > NEGLIGIBLE; low--) {
      double odds = others[t - low] * low / (link.offered(low - 1) * (t - low + 1));
      own[low - 1] = own[low] * odds;
      sum += own[low - 1];
    }
    return sum;
  }

  private void makeRoom(int length) {
    if (total.length < length) {
      total = Arrays.copyOf(total, 2 * length);
      rest = new double[2 * length];
      own = new double[2 * length];
    }
  }
}

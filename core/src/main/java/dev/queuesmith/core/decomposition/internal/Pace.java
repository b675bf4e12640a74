package dev.queuesmith.core.decomposition.internal;

/**
 * Gives the stations of a line one pace, so that the news of a bottleneck crosses it in one step.
 * Sweeps alone pass it on as slowly as the real buffers would fill.
 *
 * <p>At each buffer, the time b for which a job is blocked and the time s for which the next
 * station starves trade against each other. With their product q held, the common time for a job
 * satisfies {@code T = t(i) + s(i) + b(i)} and {@code b(i) s(i + 1) = q(i)}. These are the pivots
 * of a tridiagonal matrix with t on its diagonal, whose largest eigenvalue is T. Starving follows
 * stably from the start of the line up to the bottleneck, and blocking from the end back to it.
 *
 * <p>The chains of a paced line are solved at these stalls, and only tell each q anew. Once they
 * agree with it, the line is at the fixed point of the sweeps.
 */
final class Pace {
  /**
   * What is added to b and to s in their product, as a share of the time for a job. Without it, two
   * bottlenecks a few stations apart would seem unrelated, and take turns to be the slower.
   */
  private static final double OFFSET = 0.25;

  private static final double TOLERANCE = 1e-10;
  private static final int MOST_STEPS = 60;

  // By place in the line. Place 0 is the supply of its first station.
  private final Center[] line;
  private final double[] visits;
  private final double[] own;
  private final double[] product;
  private final double[] starving;
  private final double[] blocking;
  private final double[] starvingSlope;
  private final double[] blockingSlope;
  private int last;
  private double offset;

  Pace(int stations) {
    int size = stations + 1;
    line = new Center[size];
    visits = new double[size];
    own = new double[size];
    product = new double[size];
    starving = new double[size];
    blocking = new double[size];
    starvingSlope = new double[size];
    blockingSlope = new double[size];
  }

  /** Whether a line of three or more stations starts at a station. */
  static boolean startsLine(Center center) {
    return !isInner(center) && leadsOn(center) && leadsOn(center.outlets.get(0).to);
  }

  /** Whether a station follows another in a line. */
  static boolean isInner(Center center) {
    return center.feeds.size() == 1 && leadsOn(center.feeds.get(0).from);
  }

  /** Whether a station's only outlet is the only way into the next, which it can fill. */
  static boolean leadsOn(Center center) {
    if (center.outlets.size() != 1 || center.outlets.get(0).unhindered) {
      return false;
    }
    Center next = center.outlets.get(0).to;
    return next.feeds.size() == 1
        && next.inserts.isEmpty()
        && next.outsideRate == 0
        && Double.isFinite(next.buffer);
  }

  /**
   * Sets the flows and stalls of the line that starts at a station.
   *
   * @param gain the part of the way from the last stalls to those of the chains that q goes
   * @param momentum the part of its last step that q takes again
   */
  void align(Center first, double gain, double momentum) {
    read(first, gain, momentum);
    double low = 0;
    double high = 0;
    for (int i = 0; i <= last; i++) {
      low = Math.max(low, own[i]);
      high = Math.max(high, product[i]);
    }
    high = (low + 2 * Math.sqrt(high)) * (1 + TOLERANCE);
    double time = 1 / first.flow;
    for (int step = 0; step < MOST_STEPS; step++) {
      time = time > low && time < high ? time : (low + high) / 2;
      int bottleneck = bottleneck(time);
      double slack = bottleneck < 0 ? -time : slack(bottleneck, time);
      if (Math.abs(slack) < TOLERANCE * time) {
        write(bottleneck, time);
        return;
      }
      low = slack < 0 ? time : low;
      high = slack < 0 ? high : time;
      if (bottleneck >= 0) {
        // Newton's step, ending a hair above, where even two equal bottlenecks have a solution.
        time += 1e-14 * time - slack / (1 + starvingSlope[bottleneck] + blockingSlope[bottleneck]);
      }
    }
  }

  /** Reads the line, with all times for one job of its first station. */
  private void read(Center first, double gain, double momentum) {
    // A large pool can supply a little more with some of its servers blocked than with none.
    own[0] = first.saturated ? 0 : 1 / Math.max(first.meanSupply, first.paced.chainFlow);
    visits[1] = 1;
    line[1] = first;
    offset = OFFSET / first.flow;
    for (last = 1; ; last++) {
      Center center = line[last];
      Paced paced = center.paced;
      double service = visits[last] / center.capacity();
      double blocked = visits[last] * (gain * paced.chainBlocked + (1 - gain) * paced.blocked);
      double starved = visits[last] * (gain * paced.chainStarved + (1 - gain) * paced.starved);
      double shift = offset(center);
      double root = root(blocked, starved, shift);
      root = momentum == 0 ? root : Math.max(root / 2, root + momentum * paced.stride);
      paced.stride =
          momentum == 0
              ? 0
              : root - root(visits[last] * paced.blocked, visits[last] * paced.starved, shift);
      product[last - 1] = shift == 0 ? 0 : root * root;
      own[last - 1] -= shift;
      own[last] = service * (1 + center.repairs) - shift;
      if (!leadsOn(center)) {
        own[last] += service * center.blockedStall();
        product[last] = 0;
        return;
      }
      Link link = center.outlets.get(0);
      line[last + 1] = link.to;
      visits[last + 1] = visits[last] * link.share;
    }
  }

  private static double root(double blocked, double starved, double shift) {
    return Math.sqrt((blocked + shift) * (starved + shift));
  }

  /**
   * Works out the least starving and the least blocking at a pace, as far as each can be. Returns
   * the station that has both and the least slack, or -1 if the pace is too quick for any.
   */
  private int bottleneck(double time) {
    int end = 0;
    starving[0] = 0;
    starvingSlope[0] = 0;
    for (; end < last && time - own[end] > starving[end]; end++) {
      double perBlocked = 1 / (time - own[end] - starving[end]);
      starving[end + 1] = product[end] * perBlocked;
      starvingSlope[end + 1] = starving[end + 1] * perBlocked * (1 + starvingSlope[end]);
    }
    int start = last;
    blocking[last] = 0;
    blockingSlope[last] = 0;
    for (; start > 0 && time - own[start] > blocking[start]; start--) {
      double perStarved = 1 / (time - own[start] - blocking[start]);
      blocking[start - 1] = product[start - 1] * perStarved;
      blockingSlope[start - 1] = blocking[start - 1] * perStarved * (1 + blockingSlope[start]);
    }
    int best = -1;
    for (int i = start; i <= end; i++) {
      best = best < 0 || Math.abs(slack(i, time)) < Math.abs(slack(best, time)) ? i : best;
    }
    return best;
  }

  private double slack(int i, double time) {
    return time - own[i] - starving[i] - blocking[i];
  }

  /** A station that is never full has no trade-off. */
  private double offset(Center center) {
    return center.saturated || Double.isInfinite(center.buffer) ? 0 : offset;
  }

  private void write(int bottleneck, double time) {
    for (int i = 1; i <= last; i++) {
      Center center = line[i];
      Paced paced = center.paced;
      double blocked = i > bottleneck ? blocking[i - 1] : time - own[i - 1] - starving[i - 1];
      double starved = i > bottleneck ? time - own[i] - blocking[i] : starving[i];
      paced.blocked = Math.max(0, blocked - offset(center)) / visits[i];
      paced.starved = Math.max(0, starved - offset(center)) / visits[i];
      paced.change = Math.abs(paced.flow * time / visits[i] - 1);
      paced.flow = visits[i] / time;
      paced.imposeBlocking(center);
    }
  }
}

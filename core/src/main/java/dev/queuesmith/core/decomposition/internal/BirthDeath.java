package dev.queuesmith.core.decomposition.internal;

/**
 * Solves the birth-death chain of one station at a time. Its state is the number of jobs at the
 * station or blocked upstream for it.
 *
 * <p>The chain has three parts: some servers idle; every server taken and nobody blocked; and the
 * {@link Overflow}. The middle part is geometric and is summed in closed form. Its length is the
 * {@link EffectiveBuffer}, which is how times that are not exponential enter.
 */
final class BirthDeath {
  private static final double HUGE = 1e100;

  private final Overflow overflow;

  // The part with idle servers, given that nobody waits.
  private double allTaken;
  private double someIdle;
  private double idleServers;
  private double lowFlow;
  private double lowShapedFlow;

  // What turns those into probabilities, and the probabilities of the states beyond them.
  private double lowScale;
  private double belowFull;
  private double full;

  BirthDeath(int mostFeeds) {
    overflow = new Overflow(mostFeeds);
  }

  /** Solves a station's chain, and if asked to, the waits of the jobs that are blocked for it. */
  void solve(Center center, boolean report) {
    double drainRate = center.drain.top;
    double load = center.supplyRate / drainRate;
    // Unhindered jobs take the places that departures free, and leave the rest to the feeders.
    double inserted = center.insertedLoad();
    double freeing = drainRate * (1 - inserted);
    solveIdlePart(center);
    overflow.solve(center, freeing, report);
    if (Double.isInfinite(center.buffer) && load >= 1) {
      lowScale = 0;
      belowFull = 1;
      full = 0;
    } else {
      double length = Double.isInfinite(center.buffer) ? center.buffer : center.length;
      join(load, center.log(load), length, inserted > 0 ? 1 / (1 - inserted) : 1);
    }
    double topFlow = (belowFull + full) * drainRate;
    center.flow = lowScale * lowFlow + topFlow;
    center.drain.measuredShape =
        (lowScale * lowShapedFlow + topFlow * center.drain.topShape) / center.flow;
    center.idle = lowScale * idleServers * center.rate / center.flow;
    center.refused = full;
    center.admitted = lowScale * someIdle + belowFull;
    center.overflowing = full * (overflow.blocking + overflow.clear * inserted);
    center.queueing = belowFull + full * overflow.clear * (1 - inserted);
    if (report) {
      reportBlocking(center);
    }
  }

  private void solveIdlePart(Center center) {
    double[] output = center.drain.output;
    double[] shape = center.drain.shape;
    double weight = 1;
    double sum = 0;
    double idle = 0;
    double flow = 0;
    double shapedFlow = 0;
    for (int jobs = 0; jobs < center.servers; jobs++) {
      sum += weight;
      idle += weight * (center.servers - jobs);
      flow += weight * output[jobs];
      shapedFlow += weight * output[jobs] * shape[jobs];
      weight *= center.supplyRate / output[jobs + 1];
      if (weight > HUGE) {
        sum /= weight;
        idle /= weight;
        flow /= weight;
        shapedFlow /= weight;
        weight = 1;
      }
    }
    double scale = 1 / (sum + weight);
    allTaken = weight * scale;
    someIdle = sum * scale;
    idleServers = idle * scale;
    lowFlow = flow * scale;
    lowShapedFlow = shapedFlow * scale;
  }

  /** Weighs the three parts from the heavier end, so that nothing overflows. */
  private void join(double load, double logLoad, double length, double insertFactor) {
    double decay = Math.min(-Math.abs(logLoad) * length, 200);
    double farEnd = Math.exp(decay);
    double drop = Math.abs(decay) < 1e-4 ? -Math.expm1(decay) : 1 - farEnd;
    if (load <= 1) {
      lowScale = Math.max(overflow.clear, 1 / HUGE);
      belowFull = lowScale * allTaken * (load == 1 ? length : drop / (1 - load));
      full = allTaken * farEnd * insertFactor;
    } else {
      lowScale = overflow.clear * farEnd / allTaken;
      belowFull = overflow.clear * drop / (load - 1);
      full = insertFactor;
    }
    double scale = 1 / (lowScale * someIdle + belowFull + full);
    lowScale *= scale;
    belowFull *= scale;
    full *= scale;
  }

  private void reportBlocking(Center center) {
    double room = center.admitted;
    for (int k = 0; k < center.feeds.size(); k++) {
      Link link = center.feeds.get(k);
      Pool supply = link.supply;
      link.flow = room * supply.top + full * link.passed;
      double perJob = 1 / link.flow;
      supply.measuredShape = (room * supply.top * supply.topShape + full * link.shaped) * perJob;
      link.wait = full * link.blocked * perJob;
    }
  }
}

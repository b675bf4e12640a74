package dev.queuesmith.core.simulation;

import static dev.queuesmith.core.simulation.Spans.positivePart;

import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;

/**
 * The queue of a station that is fed from outside alone, which needs no events for its arrivals.
 *
 * <p>Each place is promised to a job as soon as it is free. With c servers and B places, and A(k),
 * S(k) and D(k) the times of the k-th admission, start and departure, the m-th departure fixes
 *
 * <pre>
 * A(m + c + B) = max(A(m + c + B - 1), D(m)) + gap    S(m + c) = max(A(m + c), D(m))
 * </pre>
 */
final class Entrance {

  private final Source source;
  private final int servers;
  private final int buffer;

  /** The admission times of the last c + B jobs or more, in a ring. */
  private final double[] admissions;

  private int promised;
  private double lastAdmission;
  private double waitingTime;
  private double fullTime;
  private int jobsTallied;

  /** The caller must go on to free each server at time 0. */
  Entrance(Source source, int servers, int buffer) {
    this.source = source;
    this.servers = servers;
    this.buffer = buffer;
    admissions = new double[Integer.highestOneBit(2 * (servers + buffer) - 1)];
    for (int place = 0; place < buffer; place++) {
      promise(0);
    }
  }

  static boolean suits(Network network, Design design, int station) {
    return network.station(station).arrivalRate() > 0
        && network.topology().firstInArc(station) == network.topology().firstInArc(station + 1)
        && (long) design.servers(station) + design.buffer(station) <= Node.MOST_PLACES_BY_RECURSION;
  }

  /** Frees a server and a place, and returns when that server starts its next job. */
  double nextStart(double now) {
    promise(now);
    double wait = now - admissions[(promised - 1 - buffer) & (admissions.length - 1)];
    double waited = positivePart(wait);
    waitingTime += waited;
    return now + (waited - wait);
  }

  private void promise(double now) {
    double fullFor = positivePart(now - lastAdmission);
    fullTime += fullFor;
    lastAdmission += source.untilAdmission(fullFor);
    admissions[promised++ & (admissions.length - 1)] = lastAdmission;
  }

  /** Moves the sums up to now into the tally of a node, before it settles, and makes now time 0. */
  void settle(double now, Node node, Tally tally) {
    int jobs = 0;
    double untilStarts = 0;
    for (int age = 0; age < servers + buffer; age++) {
      int at = (promised - 1 - age) & (admissions.length - 1);
      double ahead = admissions[at] - now;
      jobs += ahead <= 0 ? 1 : 0;
      waitingTime += age < buffer ? positivePart(-ahead) : 0;
      untilStarts += age < buffer ? 0 : positivePart(ahead);
      admissions[at] = positivePart(ahead);
    }
    // The time until a job is done counts as work to come, but its server is idle until it starts.
    node.deferBusy(-untilStarts);
    double fullFor = positivePart(now - lastAdmission);
    tally.add(node.index, Tally.ADMITTED, (double) (node.served + jobs - jobsTallied));
    tally.add(node.index, Tally.LOST, source.takeLost());
    tally.add(node.index, Tally.GROWTH, jobs - jobsTallied);
    tally.add(node.index, Tally.WAITING, waitingTime);
    tally.add(node.index, Tally.FULL, fullTime + fullFor);
    jobsTallied = jobs;
    lastAdmission -= now;
    waitingTime = 0;
    fullTime = -fullFor;
  }

  /**
   * Goes on with fresh random numbers. Gaps that have not begun are drawn again, so that the new
   * numbers take effect at the same time whatever the size of the buffer. So is the rest of a
   * Poisson gap, which has no memory.
   */
  void jumpTo(long substream, double now) {
    source.gaps().jumpTo(substream);
    int mask = admissions.length - 1;
    for (int job = promised - buffer; job != promised; job++) {
      double before = admissions[(job - 1) & mask];
      if ((source.isPoisson() ? admissions[job & mask] : before) > now) {
        lastAdmission = Math.max(before, now) + source.untilAdmission(0);
        admissions[job & mask] = lastAdmission;
      }
    }
  }
}

package dev.queuesmith.core.decomposition.internal;

/** A station of a line that has a {@link Pace}: what the line gives it, and what its chain says. */
final class Paced {
  /** The line's flow; 0 while the station has no pace. */
  double flow;

  /** The share by which the line's flow last changed. */
  double change;

  /** The line's time for which a job is blocked for the station. */
  double blocked;

  /** The line's time for which the station starves, for each job. */
  double starved;

  /** How far the root of the product of the two moved in the last step. */
  double stride;

  // The same by the chain.
  double chainFlow;
  double chainBlocked;
  double chainStarved;

  /** Has the station's chain solved as if its neighbours never stalled. */
  void isolate(double guess) {
    flow = guess;
    blocked = 0;
    starved = 0;
  }

  /** Notes the solution of a station's chain. */
  void record(Center center) {
    chainFlow = center.flow;
    chainStarved = (center.idle + center.stoppage) / center.capacity();
    chainBlocked =
        Pace.isInner(center)
            ? center.feeds.get(0).stall() / center.feeds.get(0).capacity()
            : Math.max(0, 1 / center.flow - 1 / center.meanSupply);
  }

  /** Replaces the flow and the starving that a station's chain gave by those of its line. */
  void imposeStarving(Center center) {
    double stall = starved * center.capacity();
    double most = center.supplyOutages.total() * center.capacity() / center.meanSupply;
    center.stoppage = outagesIn(stall, center.stoppage, center.idle, most);
    center.idle = stall - center.stoppage;
    center.flow = flow;
    if (!center.isFed() && Double.isFinite(center.buffer)) {
      center.admitted = Math.min(1, flow / center.outsideRate);
      center.refused = 1 - center.admitted;
    }
  }

  /** The same for the blocking of its feeder, if that is in the line. */
  void imposeBlocking(Center center) {
    if (Pace.isInner(center)) {
      Link link = center.feeds.get(0);
      double stall = blocked * link.capacity();
      double most = center.drainOutages.total() * link.capacity() / center.capacity();
      link.stoppage = outagesIn(stall, link.stoppage, link.blocking.stall, most);
      link.blocking.stall = stall - link.stoppage;
      link.flow = flow;
    }
  }

  /** The outages in a new stall: their share of the old one, but no more than there are. */
  private static double outagesIn(double stall, double outages, double rest, double most) {
    return outages > 0 ? Math.min(most, stall * (outages / (outages + rest))) : 0;
  }
}

package dev.queuesmith.problems.reallocation;

import dev.queuesmith.core.input.Limits;

/** A cut under node generation: the best new station is compared with making none. */
final class GenerationCut implements Cut {
  private final Plan plan;
  private final Layers layers;
  private final Prices prices;
  private final CapacityTransfer transfer = new CapacityTransfer();
  private final ParallelStations siblings;
  private final Diversion diversion;

  GenerationCut(Plan plan, Prices prices) {
    this.plan = plan;
    this.prices = prices;
    layers = plan.layers;
    siblings = new ParallelStations(layers.mostSuccessors());
    diversion = new Diversion(transfer, siblings);
  }

  @Override
  public double solve(int giver, double least, double most) {
    double total = plan.cutFlow(giver);
    if (total == 0) {
      return 0;
    }
    boolean free = layers.feedsLastLevel(giver);
    double before = plan.cost(prices, giver) + gatherSiblings(giver, free);
    double best = before;
    double without = prices.holding[giver] * Plan.wip(plan.load[giver], layers.rate[giver]);
    if (!free || total < siblings.reach()) {
      without += free ? siblings.share(total) : siblings.fill();
      if (without < best) {
        best = without;
        adopt(giver, 0, 0, free);
      }
    }
    transfer.from(layers.rate[giver], plan.load[giver], prices.holding[giver], prices.move[giver]);
    transfer.between(Math.max(least, Limits.MIN_MAGNITUDE), most);
    double with = diversion.solve(total, 0, 0, prices.newHolding[giver], plan.newLoad[giver]);
    if (with < best) {
      best = with;
      adopt(giver, transfer.amount(), diversion.diverted(), free);
    }
    return before - best;
  }

  /** Returns the present holding cost of the successors. */
  private double gatherSiblings(int giver, boolean free) {
    siblings.clear();
    double cost = 0;
    for (int arc = layers.firstArc[giver]; arc < layers.firstArc[giver + 1]; arc++) {
      int k = layers.target[arc];
      double direct = plan.flow[Plan.direct(arc)];
      double most = free ? Double.POSITIVE_INFINITY : direct + plan.flow[Plan.bypass(arc)];
      siblings.add(plan.rate[k], otherLoad(k, direct), most, prices.holding[k]);
      cost += prices.holding[k] * Plan.wip(plan.load[k], plan.rate[k]);
    }
    return cost;
  }

  private double otherLoad(int station, double direct) {
    double other = plan.load[station] - direct;
    return other > 0 ? other : 0;
  }

  private void adopt(int giver, double amount, double diverted, boolean free) {
    int first = layers.firstArc[giver];
    boolean takesAll = diverted >= plan.cutFlow(giver);
    for (int arc = first; arc < layers.firstArc[giver + 1]; arc++) {
      double old = plan.flow[Plan.direct(arc)];
      double direct = takesAll ? 0 : siblings.flow(arc - first);
      double rest = old + plan.flow[Plan.bypass(arc)] - direct;
      // Below the last level there is no cut, so any bypass serves.
      plan.flow[Plan.bypass(arc)] = !free ? Math.max(0, rest) : arc == first ? diverted : 0;
      plan.flow[Plan.direct(arc)] = direct;
      plan.load[layers.target[arc]] = otherLoad(layers.target[arc], old) + direct;
    }
    plan.newLoad[giver] = diverted;
    plan.give(giver, amount);
  }
}

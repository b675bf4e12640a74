package dev.queuesmith.problems.reallocation;

import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A cut under redistribution. With fixed flows the problem is convex, and each receiver is left a
 * spare rate in proportion to √(cλ), for holding price c and load λ. Where the flows are free, it
 * pays to pool: each successor is also tried as the only receiver.
 */
final class RedistributionCut implements Cut {
  /** Of more successors than this, only those with most rate for their price are tried alone. */
  private static final int CANDIDATES = 16;

  private static final int NONE = -1;

  private final Plan plan;
  private final Layers layers;
  private final Prices prices;
  private final CapacityTransfer transfer = new CapacityTransfer();
  private final ParallelStations siblings;
  private final Diversion diversion;
  private final double[] root;
  private final double[] amount;
  private int giver;
  private int first;
  private int end;
  private double cost;

  RedistributionCut(Plan plan, Prices prices) {
    this.plan = plan;
    this.prices = prices;
    layers = plan.layers;
    root = new double[layers.mostSuccessors()];
    amount = new double[root.length];
    siblings = new ParallelStations(root.length);
    diversion = new Diversion(transfer, siblings);
  }

  @Override
  public double solve(int station, double least, double most) {
    giver = station;
    first = layers.firstArc[giver];
    end = layers.firstArc[giver + 1];
    double before = plan.cost(prices, giver);
    for (int arc = first; arc < end; arc++) {
      int k = layers.target[arc];
      before += prices.holding[k] * Plan.wip(plan.load[k], plan.rate[k]);
    }
    cost = before;
    transfer.from(owned(), plan.load[giver], prices.holding[giver], prices.move[giver]);
    transfer.between(least, most);
    double total = plan.cutFlow(giver);
    if (layers.feedsLastLevel(giver) && end - first > 1 && total > 0) {
      reroute(total);
      tryReceivers(total);
    }
    shareCapacity(most);
    return before - cost;
  }

  private double owned() {
    return plan.rate[giver] + plan.given[giver];
  }

  private double base(int arc) {
    return plan.rate[layers.target[arc]] - plan.moved[arc];
  }

  private double otherLoad(int arc) {
    return Math.max(0, plan.load[layers.target[arc]] - plan.flow[Plan.direct(arc)]);
  }

  private double holding(int arc) {
    return prices.holding[layers.target[arc]];
  }

  /** Shares the flow anew, with the rates as they are. */
  private void reroute(double total) {
    siblings.clear();
    for (int arc = first; arc < end; arc++) {
      siblings.add(plan.rate[layers.target[arc]], otherLoad(arc), total, holding(arc));
    }
    double rerouted = plan.cost(prices, giver) + siblings.share(total);
    if (rerouted < cost) {
      cost = rerouted;
      adoptFlows(NONE);
    }
  }

  private void tryReceivers(double total) {
    if (end - first <= CANDIDATES) {
      for (int arc = first; arc < end; arc++) {
        tryReceiver(arc, total);
      }
    } else {
      IntStream.range(first, end)
          .boxed()
          .sorted(Comparator.comparingDouble(arc -> holding(arc) / base(arc)))
          .limit(CANDIDATES)
          .forEachOrdered(arc -> tryReceiver(arc, total));
    }
  }

  private void tryReceiver(int receiver, double total) {
    siblings.clear();
    for (int arc = first; arc < end; arc++) {
      if (arc != receiver) {
        siblings.add(base(arc), otherLoad(arc), Double.POSITIVE_INFINITY, holding(arc));
      }
    }
    double start = plan.moved[receiver] > 0 ? plan.flow[Plan.direct(receiver)] : 0;
    double alone =
        diversion.solve(total, base(receiver), otherLoad(receiver), holding(receiver), start);
    if (alone < cost) {
      cost = alone;
      adoptFlows(receiver);
      for (int arc = first; arc < end; arc++) {
        plan.move(arc, arc == receiver ? transfer.amount() : 0);
      }
      plan.give(giver, transfer.amount());
    }
  }

  private void adoptFlows(int receiver) {
    boolean takesAll = receiver != NONE && diversion.diverted() >= plan.cutFlow(giver);
    int sibling = 0;
    for (int arc = first; arc < end; arc++) {
      double flow =
          arc == receiver ? diversion.diverted() : takesAll ? 0 : siblings.flow(sibling++);
      plan.load[layers.target[arc]] = otherLoad(arc) + flow;
      plan.flow[Plan.direct(arc)] = flow;
    }
  }

  /** Shares the capacity anew, with the flows as they are. */
  private void shareCapacity(double most) {
    for (int arc = first; arc < end; arc++) {
      root[arc - first] = Math.sqrt(holding(arc) * plan.load[layers.target[arc]]);
    }
    boolean dropped = true;
    while (dropped) {
      dropped = offer();
    }
    double given = 0;
    double shared = 0;
    for (int arc = first; arc < end; arc++) {
      double rate = base(arc) + amount[arc - first];
      given += amount[arc - first];
      shared += holding(arc) * Plan.wip(plan.load[layers.target[arc]], rate);
    }
    shared += prices.holding[giver] * Plan.wip(plan.load[giver], owned() - given);
    shared += prices.move[giver] * given;
    if (shared < cost) {
      cost = shared;
      for (int arc = first; arc < end; arc++) {
        plan.move(arc, amount[arc - first]);
      }
      plan.give(giver, Math.min(given, most));
    }
  }

  /** Serves the receivers as one. Drops those that would have to give, and tells if any did. */
  private boolean offer() {
    double need = 0;
    double roots = 0;
    for (int arc = first; arc < end; arc++) {
      if (root[arc - first] > 0) {
        need += plan.load[layers.target[arc]] - base(arc);
        roots += root[arc - first];
      }
    }
    double total = transfer.best(need, roots);
    boolean dropped = false;
    for (int arc = first; arc < end; arc++) {
      int k = arc - first;
      amount[k] = 0;
      if (root[k] > 0 && total > 0) {
        double spare = (total - need) * root[k] / roots;
        amount[k] = root[k] == roots ? total : plan.load[layers.target[arc]] - base(arc) + spare;
        if (amount[k] <= 0) {
          root[k] = 0;
          dropped = true;
        }
      }
    }
    return dropped;
  }
}

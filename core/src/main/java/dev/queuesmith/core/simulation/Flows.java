package dev.queuesmith.core.simulation;

import dev.queuesmith.core.internal.Capacity;
import dev.queuesmith.core.internal.TrafficEquations;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Topology;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The flows that follow from what the sources supply, by the traffic equations. They are conserved
 * exactly, and no station passes more than its capacity.
 *
 * <p>A station that always has work, being saturated or unstable, is a source of what it finishes.
 */
final class Flows {
  private final Network network;
  private final Design design;
  private final boolean[] unstable;

  /** What enters at each source. */
  private final double[] supply;

  /** The share of the jobs that enter each station that do not give up. */
  private final double[] staying;

  private final double[] inflow;

  /** The flows by the counts of a tally. */
  Flows(Network network, Design design, Tally tally, boolean[] unstable) {
    this.network = network;
    this.design = design;
    this.unstable = unstable;
    supply = new double[network.size()];
    staying = new double[network.size()];
    inflow = new double[network.size()];
    for (int i = 0; i < supply.length; i++) {
      supply[i] = tally.perTime(i, alwaysHasWork(i) ? Tally.SERVED : Tally.ADMITTED);
      double gaveUp = tally.get(i, Tally.GAVE_UP);
      staying[i] =
          gaveUp > 0 ? Math.max(1e-12, 1 - gaveUp / (gaveUp + tally.get(i, Tally.STARTED))) : 1;
    }
    solve();
  }

  boolean alwaysHasWork(int i) {
    return unstable[i] || network.station(i).saturated();
  }

  double supply(int i) {
    return supply[i];
  }

  /** The rate at which jobs enter a station. */
  double inflow(int i) {
    return inflow[i];
  }

  /** The rate at which a station finishes jobs. Before {@link #resupply} it may pass a capacity. */
  double outflow(int i) {
    return alwaysHasWork(i) ? supply[i] : inflow[i] * staying[i];
  }

  /**
   * Replaces the supplies by better ones. Where they would take a station past its capacity, the
   * sources that feed it supply less, or more jobs give up on the way.
   *
   * @param wasFull tells the stations that have been seen full
   * @return a station that is offered more than it can do and never was full, so is still filling
   */
  OptionalInt resupply(IntToDoubleFunction better, IntPredicate wasFull) {
    double[] supplies = IntStream.range(0, supply.length).mapToDouble(better).toArray();
    System.arraycopy(supplies, 0, supply, 0, supply.length);
    solve();
    double[] factor = new double[supply.length];
    Arrays.setAll(factor, i -> Capacity.of(network, design, i) / outflow(i));
    List<Integer> overloaded =
        IntStream.range(0, supply.length)
            .filter(i -> factor[i] < 1 - 1e-12)
            .boxed()
            // Of stations that tie, one that was full is the cause.
            .sorted(Comparator.comparingDouble(i -> factor[i] - (wasFull.test(i) ? 1e-9 : 0)))
            .toList();
    OptionalInt filling = OptionalInt.empty();
    BitSet reached = new BitSet();
    for (int station : overloaded) {
      if (cutSources(station, factor[station], reached) && !wasFull.test(station)) {
        filling = OptionalInt.of(station);
      }
    }
    if (!overloaded.isEmpty()) {
      solve();
    }
    return filling;
  }

  /**
   * Cuts the sources of a station that have not been reached before, and tells if there were any.
   */
  private boolean cutSources(int station, double factor, BitSet reached) {
    Topology topology = network.topology();
    boolean any = false;
    Deque<Integer> open = new ArrayDeque<>(List.of(station));
    while (!open.isEmpty()) {
      int j = open.pop();
      if (reached.get(j)) {
        continue;
      }
      reached.set(j);
      if (staying[j] < 1) {
        staying[j] *= factor;
        continue;
      }
      any |= supply[j] > 0;
      supply[j] *= factor;
      for (int at = topology.firstInArc(j); at < topology.firstInArc(j + 1); at++) {
        if (!alwaysHasWork(j) && design.share(topology.inArc(at)) > 0) {
          open.push(topology.source(topology.inArc(at)));
        }
      }
    }
    return any;
  }

  /** The equations see the jobs that give up as leaving the network after their station. */
  private void solve() {
    Topology topology = network.topology();
    Design thinned = design.copy();
    for (int arc = 0; arc < topology.arcs(); arc++) {
      thinned.setShare(arc, design.share(arc) * staying[topology.source(arc)]);
    }
    double[] outside = new double[supply.length];
    double[] limit = new double[supply.length];
    for (int i = 0; i < supply.length; i++) {
      outside[i] = alwaysHasWork(i) ? Double.POSITIVE_INFINITY : supply[i];
      limit[i] = alwaysHasWork(i) ? supply[i] / staying[i] : Double.POSITIVE_INFINITY;
    }
    new TrafficEquations(topology).solve(thinned, outside, limit, inflow);
  }
}

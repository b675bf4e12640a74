package dev.queuesmith.core.internal;

import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Topology;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;

/**
 * Solves linear traffic equations by taking the stations out one by one, those with the fewest
 * paths through them first, and joining their predecessors to their successors.
 */
final class Elimination {
  /** Keeps the flow finite in a cycle that a design has left without an exit. */
  private static final double LEAST_ESCAPE = 1e-15;

  private final List<Map<Integer, Double>> sharesInto = new ArrayList<>();
  private final List<Set<Integer>> successors = new ArrayList<>();
  private final double[] constant;

  /** Sets up the equations in which an overloaded station passes on its capacity. */
  Elimination(
      Topology topology, Design design, double[] outside, double[] capacity, boolean[] overloaded) {
    constant = outside.clone();
    for (int i = 0; i < constant.length; i++) {
      sharesInto.add(new HashMap<>());
      successors.add(new HashSet<>());
    }
    for (int arc = 0; arc < topology.arcs(); arc++) {
      int from = topology.source(arc);
      if (overloaded[from]) {
        constant[topology.target(arc)] += design.onwardShare(arc) * capacity[from];
      } else if (design.onwardShare(arc) > 0) {
        join(from, topology.target(arc), design.onwardShare(arc));
      }
    }
  }

  void solve(double[] inflow) {
    PriorityQueue<Candidate> candidates = new PriorityQueue<>();
    for (int i = 0; i < constant.length; i++) {
      candidates.add(candidate(i));
    }
    int[] order = new int[constant.length];
    int removed = 0;
    while (!candidates.isEmpty()) {
      Candidate queued = candidates.remove();
      Candidate present = candidate(queued.station());
      if (present.paths() > queued.paths()) {
        candidates.add(present);
      } else {
        remove(queued.station());
        order[removed++] = queued.station();
      }
    }
    while (removed > 0) {
      int station = order[--removed];
      inflow[station] = constant[station];
      sharesInto.get(station).forEach((from, share) -> inflow[station] += share * inflow[from]);
    }
  }

  private void remove(int station) {
    Map<Integer, Double> into = sharesInto.get(station);
    if (successors.get(station).remove(station)) {
      double visits = 1 / Math.max(LEAST_ESCAPE, 1 - take(station, station));
      constant[station] *= visits;
      into.replaceAll((from, share) -> share * visits);
    }
    for (int to : successors.get(station)) {
      double onward = take(station, to);
      constant[to] += onward * constant[station];
      into.forEach((from, share) -> join(from, to, share * onward));
    }
    into.keySet().forEach(from -> successors.get(from).remove(station));
  }

  private void join(int from, int to, double share) {
    sharesInto.get(to).merge(from, share, Double::sum);
    successors.get(from).add(to);
  }

  private double take(int from, int to) {
    Double share = sharesInto.get(to).remove(from);
    return share == null ? 0 : share;
  }

  private Candidate candidate(int station) {
    return new Candidate(
        (long) sharesInto.get(station).size() * successors.get(station).size(), station);
  }

  private record Candidate(long paths, int station) implements Comparable<Candidate> {
    @Override
    public int compareTo(Candidate other) {
      int byPaths = Long.compare(paths, other.paths);
      return byPaths != 0 ? byPaths : Integer.compare(station, other.station);
    }
  }
}

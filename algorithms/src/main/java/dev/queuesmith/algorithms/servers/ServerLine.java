package dev.queuesmith.algorithms.servers;

import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.study.Quantity;
import dev.queuesmith.problems.DesignProblem;
import dev.queuesmith.problems.Variable;
import java.util.Arrays;
import java.util.OptionalInt;

/** A line whose servers are handed out one at a time, from each station's least number up. */
final class ServerLine {
  private static final double ROUNDING = 1e-9;

  private final DesignProblem problem;
  private final Network network;
  private final double[] values;

  /** For each station, the visits to others since its own last one. */
  private final int[] distance;

  private double spare;

  ServerLine(DesignProblem problem) {
    this.problem = problem;
    network = problem.study().network();
    values = problem.variables().stream().mapToDouble(Variable::min).toArray();
    distance = new int[network.size()];
    spare = problem.totals().get(0).max() - Arrays.stream(values).sum();
  }

  Network network() {
    return network;
  }

  /** The mean service times, repairs included. */
  double[] meanTimes() {
    return network.stations().stream()
        .mapToDouble(s -> 1 / s.serviceRate() / s.availability())
        .toArray();
  }

  /** The visit periods by the rule, which are in proportion to the service rates. */
  double[] periods() {
    double work = Arrays.stream(meanTimes()).sum();
    return Arrays.stream(meanTimes()).map(time -> work / time).toArray();
  }

  /** Hands out the whole budget, and returns the values of the problem's variables. */
  double[] allocate(double[] periods, boolean[] highPriority) {
    for (int weakest = weakest(periods); weakest >= 0; weakest = weakest(periods)) {
      visit(weakest);
      int overdue = overdue(periods, highPriority);
      // Each station cuts in at most once, so that short periods cannot starve the weakest.
      for (int turns = 0; overdue >= 0 && turns < distance.length; turns++) {
        add(overdue);
        visit(overdue);
        overdue = overdue(periods, highPriority);
      }
      if (hasRoom(weakest)) {
        add(weakest);
      }
    }
    return values;
  }

  /** The least capacity; on a tie the faster station, and then the one nearer the middle. */
  private int weakest(double[] periods) {
    int weakest = -1;
    for (int fromMiddle = 0; fromMiddle < periods.length; fromMiddle++) {
      int offset = fromMiddle % 2 == 0 ? -fromMiddle / 2 : (fromMiddle + 1) / 2;
      int i = network.topology().order((periods.length - 1) / 2 + offset);
      if (hasRoom(i) && (weakest < 0 || isWeaker(i, weakest, periods))) {
        weakest = i;
      }
    }
    return weakest;
  }

  private boolean isWeaker(int i, int other, double[] periods) {
    double ratio = servers(i) * periods[i] / (servers(other) * periods[other]);
    return ratio < 1 - ROUNDING || (ratio < 1 + ROUNDING && periods[i] > periods[other]);
  }

  private int overdue(double[] periods, boolean[] highPriority) {
    for (int i = 0; i < periods.length; i++) {
      if (highPriority[i] && hasRoom(i) && distance[i] >= Math.floor(periods[i] + ROUNDING)) {
        return i;
      }
    }
    return -1;
  }

  private void visit(int station) {
    Arrays.setAll(distance, i -> i == station ? 0 : distance[i] + 1);
  }

  private boolean hasRoom(int station) {
    OptionalInt index = problem.variable(Quantity.SERVERS, station);
    if (index.isEmpty()) {
      return false;
    }
    Variable variable = problem.variables().get(index.getAsInt());
    return servers(station) < variable.max() && variable.step() <= spare;
  }

  private double servers(int station) {
    return values[problem.variable(Quantity.SERVERS, station).orElseThrow()];
  }

  private void add(int station) {
    int index = problem.variable(Quantity.SERVERS, station).orElseThrow();
    double step = problem.variables().get(index).step();
    values[index] += step;
    spare -= step;
  }
}

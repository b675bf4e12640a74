package dev.queuesmith.algorithms.dynamic;

import dev.queuesmith.core.gem.Gem;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.study.Measure;
import dev.queuesmith.core.study.Quantity;
import dev.queuesmith.problems.DesignProblem;
import dev.queuesmith.problems.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.LongStream;

/** One way to equip a station, and its expense. */
record StationDesign(int servers, int buffer, double serviceRate, double expense) {
  /** All the ways that a study allows at a station, the cheapest first. */
  static List<StationDesign> all(DesignProblem problem, int i) {
    Station station = problem.study().network().station(i);
    Measure measure = Fit.expense(problem.study());
    long free = station.saturated() ? 0 : problem.study().freeBufferPerServer();
    List<StationDesign> options = new ArrayList<>();
    for (double level : levels(problem, Quantity.SERVERS, i, station.servers())) {
      int servers = (int) level;
      // A buffer that does not vary may still grow with the free places of the servers.
      double present = Math.max(station.buffer(), (double) (free * servers));
      for (double buffer : levels(problem, Quantity.BUFFER, i, present)) {
        for (double rate : levels(problem, Quantity.SERVICE_RATE, i, station.serviceRate())) {
          double expense =
              switch (measure) {
                case TOTAL_SERVERS -> servers;
                case TOTAL_BUFFER -> station.saturated() ? 0 : buffer;
                case TOTAL_SERVICE_RATE -> rate;
                default -> problem.measures().equipmentCost(i, servers, (int) buffer, rate);
              };
          if (buffer >= (double) (free * servers)) {
            options.add(new StationDesign(servers, (int) buffer, rate, expense));
          }
        }
      }
    }
    options.sort(Comparator.comparingDouble(StationDesign::expense));
    return options;
  }

  private static double[] levels(DesignProblem problem, Quantity quantity, int i, double present) {
    OptionalInt index = problem.variable(quantity, i);
    if (index.isEmpty()) {
      return new double[] {present};
    }
    Variable variable = problem.variables().get(index.getAsInt());
    return LongStream.range(0, variable.levels()).mapToDouble(variable::level).toArray();
  }

  double outflow(Station station, double inflow) {
    return Gem.outflow(station, inflow, servers, buffer, serviceRate);
  }

  /** Writes this option into the values of the station's variables. */
  void write(DesignProblem problem, int station, double[] values) {
    problem.variable(Quantity.SERVERS, station).ifPresent(v -> values[v] = servers);
    problem.variable(Quantity.BUFFER, station).ifPresent(v -> values[v] = buffer);
    problem.variable(Quantity.SERVICE_RATE, station).ifPresent(v -> values[v] = serviceRate);
  }
}

package dev.queuesmith.studies.report;

import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.study.Measure;
import dev.queuesmith.core.study.Quantity;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.core.study.Terms;
import dev.queuesmith.studies.optimize.Optimization;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * One number of a design that a study decides.
 *
 * @param name such as {@code fill.servers} or {@code fill.next.cap}
 */
record DesignColumn(
    String name, Quantity quantity, int station, ToDoubleFunction<Station> reading) {

  /** The numbers that may vary or that changed with them, station by station. */
  static List<DesignColumn> of(Optimization optimization) {
    Study study = optimization.study();
    List<DesignColumn> columns = new ArrayList<>();
    for (int i = 0; i < study.network().size(); i++) {
      Terms terms = study.stationTerms(i).over(study.terms());
      for (DesignColumn column : ofStation(study.network().station(i), i)) {
        double present = column.value(study.network());
        if (terms.range(column.quantity).isPresent()
            || optimization.solutions().stream()
                .anyMatch(solution -> column.value(solution.network()) != present)) {
          columns.add(column);
        }
      }
    }
    return columns;
  }

  private static List<DesignColumn> ofStation(Station station, int i) {
    String id = station.id();
    List<DesignColumn> columns = new ArrayList<>();
    boolean delay = station.servers() == Station.UNLIMITED;
    if (!delay) {
      columns.add(new DesignColumn(id + ".servers", Quantity.SERVERS, i, Station::servers));
    }
    if (!delay && !station.saturated()) {
      columns.add(new DesignColumn(id + ".buffer", Quantity.BUFFER, i, Station::buffer));
    }
    columns.add(
        new DesignColumn(id + ".serviceRate", Quantity.SERVICE_RATE, i, Station::serviceRate));
    if (station.next().size() > 1) {
      for (String successor : station.next().keySet()) {
        ToDoubleFunction<Station> share = other -> other.next().getOrDefault(successor, 0.0);
        columns.add(new DesignColumn(id + ".next." + successor, Quantity.ROUTING, i, share));
      }
    }
    return columns;
  }

  /** The sums of what some columns vary. */
  static Stream<Measure> sums(List<DesignColumn> columns) {
    return columns.stream()
        .map(DesignColumn::quantity)
        .distinct()
        .sorted()
        .flatMap(
            quantity ->
                switch (quantity) {
                  case SERVERS -> Stream.of(Measure.TOTAL_SERVERS);
                  case BUFFER -> Stream.of(Measure.TOTAL_BUFFER);
                  case SERVICE_RATE -> Stream.of(Measure.TOTAL_SERVICE_RATE);
                  case ROUTING -> Stream.empty();
                });
  }

  double value(Network network) {
    return reading.applyAsDouble(network.station(station));
  }
}

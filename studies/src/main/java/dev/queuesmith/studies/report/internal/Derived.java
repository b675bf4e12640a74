package dev.queuesmith.studies.report.internal;

import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.evaluation.StationPerformance;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.study.StationMeasure;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** The figures that follow from a network and its performance together. */
public record Derived(Network network, Performance performance) {
  /** The number of the busiest station; none if all are pure delays. */
  public Optional<Integer> bottleneck() {
    return IntStream.range(0, network.size())
        .filter(i -> !isDelay(i))
        .boxed()
        .max(Comparator.comparingDouble(i -> station(i).busy()));
  }

  /** Whether a station has unlimited servers, whose time has no shares. */
  public boolean isDelay(int i) {
    return network.station(i).servers() == Station.UNLIMITED;
  }

  /** The released figures of a station. */
  public StationPerformance station(int i) {
    return performance.stations().get(i);
  }

  /** Any figure of a station; not a number if the evaluator does not give it. */
  public double figure(int i, StationMeasure measure) {
    return performance.figure(i, measure).orElse(Double.NaN);
  }

  /** The jobs that a station throws away per unit of time. */
  public double scrapRate(int i) {
    return network.station(i).scrap() * station(i).throughput();
  }

  /** The same for all stations. */
  public double scrapRate() {
    return IntStream.range(0, network.size()).mapToDouble(this::scrapRate).sum();
  }

  /** Half the 95% interval of a station's scrap; 0 unless it was simulated. */
  public double scrapRateHalfWidth(int i) {
    return network.station(i).scrap()
        * performance.halfWidth(i, StationMeasure.THROUGHPUT).orElse(0);
  }

  /** The sum over the stations, which errs on the wide side. */
  public double scrapRateHalfWidth() {
    return IntStream.range(0, network.size()).mapToDouble(this::scrapRateHalfWidth).sum();
  }
}

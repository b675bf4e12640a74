package dev.queuesmith.core.evaluation;

import dev.queuesmith.core.study.Measure;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** How a network performs in the long run, according to one evaluator. Immutable. */
public final class Performance {
  private final String evaluator;
  private final double throughput;
  private final double loss;
  private final double wip;
  private final double cycleTime;
  private final double totalFullProbability;
  private final Map<Measure, Double> halfWidths;
  private final List<StationPerformance> stations;
  private final List<String> warnings;
  private final boolean settled;

  Performance(Workspace source, List<StationPerformance> stations, List<String> warnings) {
    evaluator = source.evaluator();
    throughput = source.throughput();
    loss = source.loss();
    wip = source.wip();
    cycleTime = source.cycleTime();
    totalFullProbability = source.totalFullProbability();
    halfWidths = Map.copyOf(source.halfWidths());
    this.stations = List.copyOf(stations);
    this.warnings = List.copyOf(warnings);
    settled = source.isSettled();
  }

  /** The name of the evaluator that gave these figures. */
  public String evaluator() {
    return evaluator;
  }

  /** See {@link Measure#THROUGHPUT}. */
  public double throughput() {
    return throughput;
  }

  /** See {@link Measure#LOSS}. */
  public double loss() {
    return loss;
  }

  /** See {@link Measure#WIP}. It is infinite if a queue grows without end. */
  public double wip() {
    return wip;
  }

  /** See {@link Measure#CYCLE_TIME}. It is infinite if a queue grows without end. */
  public double cycleTime() {
    return cycleTime;
  }

  /** See {@link Measure#TOTAL_FULL_PROBABILITY}. */
  public double totalFullProbability() {
    return totalFullProbability;
  }

  /** Half the width of a measure's 95% confidence interval, if it was simulated. */
  public OptionalDouble halfWidth(Measure measure) {
    Double halfWidth = halfWidths.get(measure);
    return halfWidth == null ? OptionalDouble.empty() : OptionalDouble.of(halfWidth);
  }

  /** The stations, in the network's order. */
  public List<StationPerformance> stations() {
    return stations;
  }

  /** The station whose servers are busy for the largest share of the time. */
  public StationPerformance bottleneck() {
    return stations.stream()
        .max(Comparator.comparingDouble(StationPerformance::busy))
        .orElseThrow();
  }

  /** See {@link Workspace#isSettled}. If it is false, a warning says why. */
  public boolean isSettled() {
    return settled;
  }

  /** Reasons to doubt these figures, each a sentence for the user. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    return "%s: throughput %s, loss %s, wip %s".formatted(evaluator, throughput, loss, wip);
  }
}

package dev.queuesmith.studies.report.internal;

import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.study.StationConstraint;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.problems.Measures;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One of the stations' own constraints, to be held against the figures of any design.
 *
 * @param station the number of its station
 */
public record StationBound(StationConstraint constraint, int station) {
  /** What some figures say of a bound. */
  public enum Status {
    /** The whole interval is within it. */
    MET("met"),
    /** The whole interval is outside it. */
    MISSED("missed"),
    /** The interval has values on both sides. */
    TOO_CLOSE("too close to call"),
    /** The evaluator does not give the figure, or has not settled. */
    UNKNOWN("not known");

    private final String words;

    Status(String words) {
      this.words = words;
    }

    @Override
    public String toString() {
      return words;
    }
  }

  /** Those of a study as the optimiser applies them, so that an equality is a narrow band. */
  public static List<StationBound> of(Study study) {
    if (study.stationConstraints().isEmpty()) {
      return List.of();
    }
    // Without the study's prices, whose faults are no concern of an evaluation.
    Network network = study.network();
    Study.Builder unpriced = Study.builder(network);
    study.stationConstraints().forEach(unpriced::subjectTo);
    return new Measures(unpriced.build())
        .stationConstraints().stream()
            .map(constraint -> new StationBound(constraint, network.indexOf(constraint.station())))
            .toList();
  }

  /** A sentence on how some figures fare against all of a study's bounds. */
  public static String finding(List<StationBound> bounds, Performance figures) {
    Map<Status, Integer> counts = new EnumMap<>(Status.class);
    bounds.forEach(bound -> counts.merge(bound.status(figures), 1, Integer::sum));
    if (counts.keySet().equals(Set.of(Status.MET))) {
      return "The stations' bounds are all met.";
    }
    List<String> parts = new ArrayList<>();
    counts.forEach((status, n) -> parts.add(n + (n == 1 ? " is " : " are ") + status));
    return "Of the stations' bounds, " + Words.listed(parts, parts.size()) + ".";
  }

  /** The figure that is bounded; not a number if the evaluator does not give it. */
  public double value(Performance figures) {
    return figures.figure(station, constraint.measure()).orElse(Double.NaN);
  }

  /** Half its 95% interval; 0 unless it was simulated. */
  public double halfWidth(Performance figures) {
    return figures.halfWidth(station, constraint.measure()).orElse(0);
  }

  /** Whether the figure keeps the bound. */
  public Status status(Performance figures) {
    double value = value(figures);
    if (Double.isNaN(value) || !figures.isSettled()) {
      return Status.UNKNOWN;
    }
    double low = value - halfWidth(figures);
    double high = value + halfWidth(figures);
    if (constraint.violation(low) == 0 && constraint.violation(high) == 0) {
      return Status.MET;
    }
    return high < constraint.min() || low > constraint.max() ? Status.MISSED : Status.TOO_CLOSE;
  }

  /** How near the figure is to missing the bound: above 0 if it does, or is not known. */
  public double tightness(Performance figures) {
    double value = value(figures);
    return Double.isNaN(value) ? 1 : -constraint.slack(value);
  }

  /** "Medical serviceLevel". */
  public String name() {
    return constraint.station() + " " + constraint.measure();
  }

  /** "Medical serviceLevel >= 90%". */
  public String text(Units units) {
    return units.bounds(name(), constraint.measure().kind(), constraint.min(), constraint.max());
  }

  /** "93.120% +/- 0.41%", or a dash if the evaluator does not give the figure. */
  public String figure(Units units, Performance figures) {
    double value = value(figures);
    return Double.isNaN(value)
        ? Words.NONE
        : units.figure(constraint.measure().kind(), value, halfWidth(figures));
  }
}

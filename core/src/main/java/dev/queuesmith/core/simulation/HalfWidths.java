package dev.queuesmith.core.simulation;

import dev.queuesmith.core.study.Measure;
import dev.queuesmith.core.study.StationMeasure;
import java.util.Map;

/**
 * Half the widths of the 95% intervals of a design's figures.
 *
 * @param ofNetwork those of the finite measures
 * @param byStation each measure's, by station
 */
record HalfWidths(Map<Measure, Double> ofNetwork, Map<StationMeasure, double[]> byStation) {
  static final HalfWidths NONE = new HalfWidths(Map.of(), Map.of());

  double of(int station, StationMeasure measure) {
    double[] widths = byStation.get(measure);
    return widths == null ? 0 : widths[station];
  }
}

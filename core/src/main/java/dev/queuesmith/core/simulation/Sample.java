package dev.queuesmith.core.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The same stretch of several independent runs. */
final class Sample {
  private final List<Tally> runs = new ArrayList<>();
  private final Tally total;

  Sample(List<Tally> start, List<Tally> end) {
    for (int run = 0; run < end.size(); run++) {
      runs.add(end.get(run).minus(start.get(run)));
    }
    total = runs.stream().reduce(Tally::plus).orElseThrow();
  }

  int count() {
    return runs.size();
  }

  Tally total() {
    return total;
  }

  /** A figure in each run. */
  Observations each(ToDoubleFunction<Tally> figure) {
    return new Observations(runs.stream().mapToDouble(figure).toArray());
  }

  /**
   * The 95% half-widths of some estimates, by the jackknife: they are made with each run left out
   * in turn.
   */
  double[] halfWidths(Function<Tally, double[]> estimates) {
    return halfWidths(leftOut(estimates));
  }

  List<double[]> leftOut(Function<Tally, double[]> estimates) {
    return runs.stream().map(run -> estimates.apply(total.minus(run))).toList();
  }

  static double[] halfWidths(List<double[]> leftOut) {
    double[] halfWidths = new double[leftOut.get(0).length];
    double[] values = new double[leftOut.size()];
    for (int k = 0; k < halfWidths.length; k++) {
      for (int run = 0; run < values.length; run++) {
        values[run] = leftOut.get(run)[k];
      }
      halfWidths[k] = (values.length - 1) * new Observations(values).halfWidth();
    }
    return halfWidths;
  }
}

package dev.queuesmith.algorithms.dynamic;

import dev.queuesmith.algorithms.pareto.Fronts;
import dev.queuesmith.core.network.Station;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The front of a line up to one station: states whose expense and outflow both rise. Each names its
 * option at this station, and the state of the stage before that it extends.
 */
final class StageFront {
  /** Sums of fractional prices that differ by less than this share are the same expense. */
  private static final double ROUNDING = 1e-12;

  double[] expense = new double[16];
  double[] outflow = new double[16];
  int[] option = new int[16];
  int[] before = new int[16];
  int size;

  /** The stage ahead of the first station. */
  static StageFront source(double arrivalRate) {
    StageFront source = new StageFront();
    source.append(0, arrivalRate, 0, 0);
    return source;
  }

  /**
   * Collects the extensions of the previous stage by one option that beat this stage, dearest
   * first. An outflow is at most the inflow, and at most the outflow from a greater inflow. Most
   * states are ruled out by these bounds, without solving the station.
   */
  void improvements(
      StageFront previous, Station station, StationDesign choice, int number, StageFront found) {
    found.size = 0;
    double bound = Double.POSITIVE_INFINITY;
    int rival = size - 1;
    for (int state = previous.size - 1; state >= 0; state--) {
      double total = previous.expense[state] + choice.expense();
      while (rival >= 0 && expense[rival] > total * (1 + ROUNDING)) {
        rival--;
      }
      double toBeat = rival < 0 ? -1 : outflow[rival];
      if (bound > toBeat && (previous.outflow[state] > toBeat || station.saturated())) {
        bound = choice.outflow(station, previous.outflow[state]);
        if (bound > toBeat) {
          found.append(total, bound, number, state);
        }
      }
    }
  }

  /** Becomes the front of a stage and its {@link #improvements}. */
  void merge(StageFront stage, StageFront improvements) {
    size = 0;
    int i = 0;
    int j = improvements.size - 1;
    while (i < stage.size || j >= 0) {
      if (j < 0 || (i < stage.size && stage.expense[i] <= improvements.expense[j])) {
        offer(stage, i++);
      } else {
        offer(improvements, j--);
      }
    }
  }

  /** This stage with at most so many states, well spread. */
  StageFront thinned(int most) {
    if (size <= most) {
      return this;
    }
    List<double[]> states =
        IntStream.range(0, size).mapToObj(i -> new double[] {expense[i], -outflow[i]}).toList();
    StageFront fewer = new StageFront();
    Fronts.thin(IntStream.range(0, size).boxed().toList(), states::get, most)
        .forEach(state -> fewer.offer(this, state));
    return fewer;
  }

  private void offer(StageFront from, int state) {
    if (size > 0 && from.outflow[state] <= outflow[size - 1]) {
      return;
    }
    if (size > 0 && from.expense[state] <= expense[size - 1] * (1 + ROUNDING)) {
      size--;
    }
    append(from.expense[state], from.outflow[state], from.option[state], from.before[state]);
  }

  private void append(double total, double flow, int choice, int earlier) {
    if (size == expense.length) {
      expense = Arrays.copyOf(expense, 2 * size);
      outflow = Arrays.copyOf(outflow, 2 * size);
      option = Arrays.copyOf(option, 2 * size);
      before = Arrays.copyOf(before, 2 * size);
    }
    expense[size] = total;
    outflow[size] = flow;
    option[size] = choice;
    before[size++] = earlier;
  }
}

package dev.queuesmith.studies.optimize;

import dev.queuesmith.algorithms.Search;
import dev.queuesmith.algorithms.pareto.Archive;
import dev.queuesmith.algorithms.pareto.Fronts;
import dev.queuesmith.algorithms.pareto.Hypervolume;
import dev.queuesmith.core.study.Objective;
import dev.queuesmith.problems.VectorSolution;
import dev.queuesmith.studies.optimize.Optimization.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/**
 * Watches the search and its correction, and tells afterwards how they improved. With three
 * objectives or more it follows a sample of the evaluations, as keeping the whole front would cost
 * more than the search.
 */
final class Convergence {
  /** Each moment that is reported lies at least this factor after the last. */
  private static final double SPACING = 1.3;

  private static final int SAMPLE = 300;

  /** A front has stalled if its last three moments, over half its evaluations, added this share. */
  private static final double STALL = 3e-4;

  private record Moment(long evaluations, List<double[]> front) {}

  private final LongSupplier evaluations;
  private final Archive archive = new Archive();
  private final List<Moment> search = new ArrayList<>();
  private final List<Moment> correction = new ArrayList<>();
  private long nextMoment = 1;
  private boolean stalled;

  /** The supplier tells the evaluations of the whole run so far. */
  Convergence(LongSupplier evaluations) {
    this.evaluations = evaluations;
  }

  /** Follows a search, whose evaluations the run counts. */
  Search watch(Search watched) {
    return watched.observe((solution, count) -> record(watched, solution));
  }

  private void record(Search watched, VectorSolution solution) {
    int objectives = solution.objectives().length;
    long count = evaluations.getAsLong();
    boolean followed =
        switch (objectives) {
          case 1 -> solution.objectives()[0] == watched.best().objectives()[0];
          case 2 -> true;
          default -> nextMoment - count < SAMPLE;
        };
    if (followed && solution.violation() == 0) {
      // The archive reads the objectives alone, and a method may reuse its solutions.
      VectorSolution point = new VectorSolution(watched.problem(), solution.values());
      System.arraycopy(solution.objectives(), 0, point.objectives(), 0, objectives);
      archive.add(point);
    }
    if (count >= nextMoment) {
      nextMoment = (long) Math.ceil((double) count * SPACING);
      archive.thin(sampleSize(objectives));
      note(search, points(archive.solutions()));
      stalled = objectives == 2 && search.size() > 3 && gainSince(search.size() - 4) < STALL;
    }
  }

  private static int sampleSize(int objectives) {
    return objectives <= 3 ? SAMPLE : SAMPLE / 10;
  }

  private void note(List<Moment> moments, List<double[]> front) {
    moments.removeIf(moment -> moment.evaluations == evaluations.getAsLong());
    if (!front.isEmpty()) {
      moments.add(new Moment(evaluations.getAsLong(), front));
    }
  }

  private double gainSince(int moment) {
    return 1 - share(search.get(moment).front, search.get(search.size() - 1).front);
  }

  /** Whether a front of two objectives has all but stopped growing. */
  boolean hasStalled() {
    return stalled;
  }

  /** Notes the feasible front or best solution that the search ended with. */
  void searched(List<VectorSolution> found) {
    found.stream()
        .limit(
            found.isEmpty() || found.get(0).objectives().length <= 3 ? Long.MAX_VALUE : SAMPLE / 10)
        .forEach(archive::add);
    note(search, points(archive.solutions()));
  }

  /** Notes the best design by the corrected figures so far. */
  void corrected(VectorSolution best) {
    corrected(best.violation() == 0 ? List.of(best) : List.of());
  }

  /** The same for a feasible front. */
  void corrected(List<VectorSolution> front) {
    note(correction, points(front));
  }

  /** The steps of the search, and of the correction if there is one. The last are the answer's. */
  Course course(List<Objective> objectives, List<double[]> answer, boolean checked) {
    if (checked) {
      note(correction, answer);
    }
    List<Step> later = steps(correction, objectives, 1);
    // Hypervolumes by the guide and by simulation join where the correction began.
    double scale = objectives.size() > 1 && !later.isEmpty() ? later.get(0).value() : 1;
    List<Step> first = steps(search, objectives, scale);
    return new Course(Stream.concat(first.stream(), later.stream()).toList(), first.size());
  }

  /** Steps, of which so many are the search's. */
  record Course(List<Step> steps, int ofSearch) {}

  private static List<Step> steps(List<Moment> moments, List<Objective> objectives, double scale) {
    if (moments.isEmpty() || objectives.size() > 6) {
      return List.of();
    }
    int most = sampleSize(objectives.size());
    List<double[]> last = Fronts.thin(moments.get(moments.size() - 1).front, point -> point, most);
    return moments.stream()
        .map(
            moment ->
                new Step(
                    moment.evaluations,
                    objectives.size() == 1
                        ? objectives.get(0).signed(moment.front.get(0)[0])
                        : scale
                            * Math.min(
                                1, share(Fronts.thin(moment.front, point -> point, most), last))))
        .toList();
  }

  private static double share(List<double[]> front, List<double[]> last) {
    double[] reference = beyond(last);
    return Hypervolume.of(front, reference) / Hypervolume.of(last, reference);
  }

  /** A point a tenth of the front's range past its worst in each objective. */
  private static double[] beyond(List<double[]> front) {
    double[] reference = new double[front.get(0).length];
    Arrays.setAll(
        reference,
        k -> {
          var range = front.stream().mapToDouble(point -> point[k]).summaryStatistics();
          double width = range.getMax() - range.getMin();
          return range.getMax() + (width > 0 ? width : Math.max(1, Math.abs(range.getMax()))) / 10;
        });
    return reference;
  }

  private static List<double[]> points(List<VectorSolution> solutions) {
    return solutions.stream().map(VectorSolution::objectives).toList();
  }
}

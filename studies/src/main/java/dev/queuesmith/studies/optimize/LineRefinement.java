package dev.queuesmith.studies.optimize;

import dev.queuesmith.core.simulation.SamplePath;
import dev.queuesmith.core.study.Measure;
import dev.queuesmith.problems.VectorSolution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Corrects the buffers of a line by simulation alone: sample-path optimisation.
 *
 * <p>Each round measures the {@link Sensitivities} of the best design so far, simulates the
 * likeliest designs of marginal allocation on the same path, and moves to the best. When none is
 * better it takes smaller steps on a longer path. The paths tell differences well but the level
 * poorly, so that comes from the check.
 */
final class LineRefinement {
  /** On a longer line, simulation corrects the buffers alone. */
  static final int SHORT = 30;

  /** The stages: the share by which buffers change, and the length of the path. */
  private static final double[][] STAGES = {{0.25, 0.6}, {0.12, 3}};

  private static final int MOST_ROUNDS = 12;
  private static final double[] CAUTIONS = {1, 1.04, 1.1, 1.2, 1.5, 3, 1e9};

  /** Allocation overrates its designs, so most of those that are tried are a little ampler. */
  private static final int[] OFFSETS = {-1, 0, 1, 2, 3, 5, 8, 13};

  /**
   * The services of all lanes in a stage. If one round would take more, all buffers only grow or
   * shrink together.
   */
  private static final double SERVICES = 4e9;

  /** A round that gains less than this share of the objective is the last of its stage. */
  private static final double WORTH_A_ROUND = 0.0015;

  /** The check is made so long that its margin costs no more than this share of the places. */
  private static final double MARGIN_COST = 0.004;

  private static final int CHECKS = 4;

  private final LineModel line;
  private final Judge judge;
  private final Run run;

  /** What is added to a path's throughput for the one that a check would support. */
  private double shift;

  /** What a unit of throughput costs in places, near the best design. */
  private double priceOfOutput;

  private record Point(VectorSolution scores, double throughput) {}

  LineRefinement(LineModel line, Judge judge, Run run) {
    this.line = line;
    this.judge = judge;
    this.run = run;
  }

  /** The best design near any of some starts, checked. */
  Finding best(List<double[]> starts) {
    SamplePath rough = line.path(starts.get(0), STAGES[0][1], run.freshSeed());
    List<double[]> improved =
        line.allowed(starts).stream()
            .map(
                start ->
                    rounds(rough) == 0
                        ? start
                        : improved(
                                point(List.<double[]>of(start), rough), STAGES[0][0], rough, false)
                            .scores
                            .values())
            .toList();
    // Where buffers are small, each place is worth so much that a short path tells.
    SamplePath path =
        line.path(
            improved.get(0),
            Math.min(STAGES[1][1], places(improved.get(0)) / line.buffers.length / 2 + 0.5),
            run.freshSeed());
    Point point = point(improved, path);
    if (judge.hasSomethingToProve()) {
      Recommendation pilot = judge.checkOnce(judge.predict(point.scores));
      double growth = growth(point, halfWidth(pilot));
      point =
          calibrated(
              point, growth > 1 && judge.lengthen(growth) ? judge.checkOnce(pilot) : pilot, 0);
    }
    point = improved(point, STAGES[1][0], path, true);
    for (int attempt = 1; ; attempt++) {
      Recommendation design = judge.checkOnce(judge.predict(point.scores));
      Finding finding = new Finding(design, point.scores.violation() == 0 || design.isFeasible());
      if (design.isConfirmed() || !finding.isChecked() || attempt == CHECKS || !mayGoOn(1)) {
        return finding;
      }
      Point next = climbed(calibrated(point, design, attempt), path);
      if (next.scores.equals(point.scores)) {
        return new Finding(judge.check(design), finding.plausible());
      }
      point = next;
    }
  }

  private double places(double[] values) {
    return Arrays.stream(line.buffers).mapToDouble(v -> values[v]).sum();
  }

  private static double halfWidth(Recommendation design) {
    return design.performance().halfWidth(Measure.THROUGHPUT).orElse(0);
  }

  /** By how much a check must grow for its margin to cost little. */
  private double growth(Point point, double halfWidth) {
    double price = Arrays.stream(line.buffers).mapToDouble(line::price).min().orElseThrow();
    double places =
        Arrays.stream(line.buffers)
            .mapToDouble(
                v ->
                    line.price(v)
                        * point.scores.values()[v]
                        / line.problem.variables().get(v).step())
            .sum();
    double allowed = Math.max(price / 2, MARGIN_COST * places);
    if (line.problem.study().network().size() > SHORT) {
      // A long check of a long line would take most of the run.
      allowed = Math.max(allowed, MARGIN_COST * Math.abs(point.scores.objectives()[0]));
    }
    return Math.pow(priceOfOutput * halfWidth / allowed, 2);
  }

  /** Sets the shift from a design's check, with a little to spare, and more after each failure. */
  private Point calibrated(Point point, Recommendation checked, int failures) {
    if (point.throughput > 0 && checked.verified().isPresent()) {
      shift =
          checked.performance().throughput()
              - (1.15 + failures / 4.0) * halfWidth(checked)
              - point.throughput;
    }
    return new Point(line.score(point.scores.values(), point.throughput + shift), point.throughput);
  }

  /** The best of some designs, or the first after an interrupt. */
  private Point point(List<double[]> designs, SamplePath path) {
    return simulated(designs, path).orElseGet(() -> new Point(line.score(designs.get(0), 0), 0));
  }

  private int designsPerRound() {
    return Sensitivities.lanes(line) + CAUTIONS.length * OFFSETS.length;
  }

  private int rounds(SamplePath path) {
    int stations = line.problem.study().network().size();
    double allowed = Math.max(1, run.effort) * SERVICES;
    return (int)
        Math.min(
            MOST_ROUNDS,
            allowed / designsPerRound() / stations / (double) (path.warmUp() + path.jobs()));
  }

  private boolean mayGoOn(int designs) {
    return run.remaining() >= designs && !run.deadline.hasPassed(Run.CORRECTION_TIME);
  }

  private Point improved(Point start, double radius, SamplePath path, boolean last) {
    Point best = start;
    int rounds = rounds(path);
    for (int round = 0; round < rounds && mayGoOn(designsPerRound()); round++) {
      run.progress.update("Correcting", round, rounds);
      run.count(Sensitivities.lanes(line));
      Point before = best;
      best =
          Sensitivities.at(line, before.scores.values(), radius, path)
              .flatMap(near -> simulated(proposals(before, near), path))
              .orElse(before);
      run.course.corrected(best.scores);
      if (!isWorthARound(before, best)) {
        return best;
      }
    }
    return last ? climbed(best, path) : best;
  }

  /** More throughput at the same objective counts for what it would cost. */
  private boolean isWorthARound(Point before, Point after) {
    if (before.scores.violation() > 0) {
      return after.scores.violation() < before.scores.violation();
    }
    double gain = before.scores.objectives()[0] - after.scores.objectives()[0];
    if (line.problem
        .measures()
        .needsEvaluation(line.problem.study().objectives().get(0).measure())) {
      return gain > WORTH_A_ROUND / 20 * Math.abs(before.scores.objectives()[0]);
    }
    return gain + priceOfOutput * (after.throughput - before.throughput)
        > WORTH_A_ROUND * Math.abs(before.scores.objectives()[0]);
  }

  private List<double[]> proposals(Point centre, Sensitivities near) {
    List<double[]> designs = new ArrayList<>();
    designs.add(centre.scores.values());
    for (double caution : CAUTIONS) {
      Ladder ladder = near.ladder(caution);
      int best = ladder.best((values, throughput) -> line.score(values, throughput + shift));
      int stride = 1 + (ladder.top() / 40 + Math.abs(best - ladder.middle())) / 8;
      Arrays.stream(OFFSETS).forEach(offset -> designs.add(ladder.rung(best + offset * stride)));
      if (caution == 1) {
        priceOfOutput = ladder.priceOfOutput(best);
      }
    }
    return designs;
  }

  /** The best of a design and those with all buffers a little or much larger or smaller. */
  private Point climbed(Point from, SamplePath path) {
    Point best = from;
    for (double stride = 0.04; stride > 0.002 && mayGoOn(16); stride /= 8) {
      List<double[]> designs = new ArrayList<>();
      for (int k = -6; k < 10; k++) {
        designs.add(scaled(best.scores.values(), k * stride));
      }
      run.progress.update("Correcting", 0, 1);
      best = simulated(designs, path).orElse(best);
      run.course.corrected(best.scores);
    }
    return best;
  }

  /** What rounding takes from one buffer, the next gets. */
  private double[] scaled(double[] from, double share) {
    double[] values = from.clone();
    double owed = 0;
    for (int v : line.buffers) {
      owed += share * (from[v] + 0.5);
      values[v] =
          Math.max(
              line.problem.floor(from, v), line.problem.variables().get(v).nearest(from[v] + owed));
      owed = Math.max(-1, Math.min(1, owed - (values[v] - from[v])));
    }
    return values;
  }

  /** The best of some designs and, at an equal objective, the one with the most throughput. */
  private Optional<Point> simulated(List<double[]> proposed, SamplePath path) {
    List<double[]> designs = line.allowed(proposed);
    double[] throughputs = line.throughputs(path, designs);
    run.count(Math.min(run.remaining(), throughputs.length));
    return IntStream.range(0, throughputs.length)
        .mapToObj(
            d -> new Point(line.score(designs.get(d), throughputs[d] + shift), throughputs[d]))
        .min(
            Comparator.comparing(Point::scores, VectorSolution.BEST_FIRST)
                .thenComparingDouble(p -> -p.throughput));
  }
}

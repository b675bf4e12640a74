package dev.queuesmith.studies.optimize;

import dev.queuesmith.algorithms.pareto.Pareto;
import dev.queuesmith.core.simulation.SamplePath;
import dev.queuesmith.problems.VectorSolution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Corrects the buffers along a front of a line by simulation alone. In each round, designs spread
 * along the front get their {@link Sensitivities}, and marginal allocation fills the stretches
 * between them. All of those are simulated on one path, and the best make the next front.
 */
final class LineFront {
  /** The rounds: the share by which buffers change, the caution, and the length of the path. */
  private static final double[][] ROUNDS = {
    {0.3, 1.1, 0.5}, {0.25, 1.05, 0.5}, {0.2, 1.1, 1}, {0.15, 1.05, 1}, {0.15, 1.05, 2}
  };

  /** Each design whose places are measured has about this many times the places of the last. */
  private static final double SPACING = 1.3;

  private static final int MOST_CENTRES = 24;

  /** The same for the designs that fill the stretches. */
  private static final double FINE_SPACING = 1.012;

  /** The services of all lanes in all rounds. A long line has fewer centres, or none. */
  private static final double SERVICES = 2e10;

  private final LineModel line;
  private final Run run;

  LineFront(LineModel line, Run run) {
    this.line = line;
    this.run = run;
  }

  /** The centres that a round can afford. */
  private int centres(double[] typical) {
    SamplePath path = line.path(typical, ROUNDS.length, 0);
    double services =
        (double) (path.jobs() + path.warmUp()) * line.problem.study().network().size();
    return (int)
        Math.min(
            MOST_CENTRES,
            Math.max(1, run.effort) * SERVICES / services / (Sensitivities.lanes(line) + 40));
  }

  /** Whether there are buffers, and the line is short enough for several centres. */
  boolean suits(List<VectorSolution> front) {
    return line.buffers.length > 0 && centres(front.get(front.size() / 2).values()) >= 4;
  }

  /** Whether nothing but buffers varies. */
  boolean decidesAll() {
    return line.buffers.length == line.problem.numberOfVariables();
  }

  /** The corrected front, with its scores on the last path. */
  List<VectorSolution> corrected(List<VectorSolution> found) {
    List<VectorSolution> front = found;
    int count = centres(found.get(found.size() / 2).values());
    for (int round = 0; round < ROUNDS.length && mayGoOn(); round++) {
      run.progress.update("Correcting", round, ROUNDS.length);
      double[] step = ROUNDS[round];
      long seed = run.freshSeed();
      List<VectorSolution> kept = FrontSpacing.thinned(front, FINE_SPACING, 400);
      List<double[]> designs = new ArrayList<>(kept.stream().map(VectorSolution::values).toList());
      List<double[]> centres = centres(front, count, round);
      for (double[] centre : centres) {
        if (mayGoOn()) {
          run.count(Sensitivities.lanes(line));
          Sensitivities.at(line, centre, step[0], line.path(centre, step[2], seed))
              .ifPresent(
                  near ->
                      List.of(step[1], step[1] * 1.2)
                          .forEach(
                              caution -> designs.addAll(stretch(near.ladder(caution), centre))));
        }
      }
      List<VectorSolution> scored =
          scored(designs, line.path(centres.get(centres.size() / 2), step[2], seed));
      List<VectorSolution> next = Pareto.feasibleFront(scored);
      if (next.isEmpty()) {
        break;
      }
      if (round == 0) {
        Set<VectorSolution> old = new HashSet<>(kept);
        run.course.corrected(Pareto.feasibleFront(scored.stream().filter(old::contains).toList()));
      }
      run.course.corrected(next);
      front = next;
    }
    return front;
  }

  private boolean mayGoOn() {
    return run.remaining() > Sensitivities.lanes(line) + 2000L
        && !run.deadline.hasPassed(Run.CORRECTION_TIME);
  }

  private double places(double[] values) {
    return Arrays.stream(line.buffers)
        .mapToDouble(v -> values[v] / line.problem.variables().get(v).step())
        .sum();
  }

  /** Designs that differ in their servers or by the spacing, at other points in each round. */
  private List<double[]> centres(List<VectorSolution> front, int count, int round) {
    List<double[]> spaced = new ArrayList<>();
    double[] last = front.get(0).values();
    double offset = Math.pow(SPACING, round % 2 / 2.0);
    for (VectorSolution design : front) {
      double[] values = design.values();
      if (spaced.isEmpty()
          || level(values, offset) != level(last, offset)
          || differBeyondBuffers(values, last)) {
        spaced.add(values);
        last = values;
      }
    }
    int kept = Math.min(count, spaced.size());
    return IntStream.range(0, kept)
        .mapToObj(k -> spaced.get((int) ((k + (round % 2 + 0.5) / 2) * spaced.size() / kept)))
        .toList();
  }

  private long level(double[] values, double offset) {
    return (long) (Math.log(offset * (places(values) + line.buffers.length)) / Math.log(SPACING));
  }

  private boolean differBeyondBuffers(double[] first, double[] second) {
    return IntStream.range(0, first.length)
        .anyMatch(v -> first[v] != second[v] && Arrays.binarySearch(line.buffers, v) < 0);
  }

  /** The designs of a ladder up to halfway to the next centres, and a little more. */
  private List<double[]> stretch(Ladder ladder, double[] centre) {
    double places = places(centre);
    int reach = (int) Math.ceil(0.6 * (SPACING - 1) * (places + line.buffers.length));
    int stride = (int) Math.max(1, (FINE_SPACING - 1) * places);
    return IntStream.rangeClosed(-reach / stride, reach / stride)
        .mapToObj(k -> ladder.rung(ladder.middle() + k * stride))
        .toList();
  }

  private List<VectorSolution> scored(List<double[]> proposed, SamplePath path) {
    List<double[]> designs = line.allowed(proposed).stream().limit(run.remaining()).toList();
    run.count(designs.size());
    return line.scores(path, designs);
  }
}

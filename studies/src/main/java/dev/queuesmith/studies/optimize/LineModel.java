package dev.queuesmith.studies.optimize;

import dev.queuesmith.core.evaluation.KnownFigures;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.simulation.SamplePath;
import dev.queuesmith.core.study.Constraint;
import dev.queuesmith.core.study.Measure;
import dev.queuesmith.core.study.Objective;
import dev.queuesmith.core.study.Price;
import dev.queuesmith.core.study.Quantity;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.problems.DesignProblem;
import dev.queuesmith.problems.Variable;
import dev.queuesmith.problems.VectorSolution;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A study of a line that needs no figure but its output. Its designs can be compared by the hundred
 * on one {@link SamplePath}.
 */
final class LineModel {
  /** A loss that is bounded below this is too rare for a path to tell designs apart. */
  private static final double LEAST_LOSS = 0.002;

  /**
   * The jobs of a path, for each unit of scv, on which a place's worth is known to about a tenth.
   */
  private static final double JOBS_PER_SCV = 40_000;

  /** The jobs that such a path must lose, where there are arrivals. */
  private static final double LOST_JOBS = 2_000;

  /** The most services of one design on a path. */
  private static final double MOST_SERVICES = 1e8;

  final DesignProblem problem;

  /** The variables that are buffers, in their order. */
  final int[] buffers;

  private final Network network;
  private final KnownFigures figures;
  private final Run run;

  private LineModel(DesignProblem problem, Run run) {
    this.problem = problem;
    this.run = run;
    network = problem.study().network();
    figures = new KnownFigures("simulation", network);
    buffers =
        IntStream.range(0, network.size())
            .flatMap(i -> problem.variable(Quantity.BUFFER, i).stream())
            .toArray();
  }

  /** The model of a study, if it fits these designs. */
  static Optional<LineModel> of(DesignProblem problem, List<double[]> designs, Run run) {
    boolean outputAlone =
        Figure.thatMatterTo(problem.study()).stream()
            .allMatch(figure -> figure.isOutput() && !figure.mustBeBelow(LEAST_LOSS));
    return outputAlone
            && SamplePath.suits(
                problem.study().network(), designs.stream().map(problem::design).toList())
        ? Optional.of(new LineModel(problem, run))
        : Optional.empty();
  }

  /**
   * What a step of a buffer costs: by its price where cost is an objective, and else its places.
   */
  double price(int variable) {
    Variable buffer = problem.variables().get(variable);
    Study study = problem.study();
    boolean priced =
        Stream.concat(
                study.objectives().stream().map(Objective::measure),
                study.constraints().stream().map(Constraint::measure))
            .filter(m -> m == Measure.COST || m == Measure.PROFIT || m == Measure.TOTAL_BUFFER)
            .findFirst()
            .filter(measure -> measure != Measure.TOTAL_BUFFER)
            .isPresent();
    double each =
        priced ? study.stationTerms(buffer.place()).over(study.terms()).price(Price.BUFFER) : 1;
    return Math.max(1e-12, each * buffer.step());
  }

  /**
   * A path for designs like this one.
   *
   * @param length as a multiple of the usual
   */
  SamplePath path(double[] values, double length, long seed) {
    Design design = problem.design(values);
    double scv = Replicator.variability(network, design);
    double places = 0;
    for (int i = 0; i < network.size(); i++) {
      Station station = network.station(i);
      places += (double) design.servers(i) + (station.saturated() ? 0 : design.buffer(i));
    }
    double leastLoss =
        Figure.thatMatterTo(problem.study()).stream().mapToDouble(Figure::most).min().orElse(1);
    double jobs =
        length * Math.min(1, run.effort) * Math.max(JOBS_PER_SCV * scv, LOST_JOBS / leastLoss);
    // A line forgets its start later the longer it is, and the more it holds.
    double warmUp = places * (10 + Math.min(10, Math.sqrt(network.size()))) + 100 * scv;
    jobs = Math.max(jobs, 2 * warmUp);
    double affordable =
        Math.min(1, Math.max(1, run.effort) * MOST_SERVICES / (warmUp + jobs) / network.size());
    return new SamplePath(seed, (long) (affordable * warmUp), (long) Math.ceil(affordable * jobs));
  }

  /** The different designs that some become when they are repaired, in their order. */
  List<double[]> allowed(List<double[]> designs) {
    return designs.stream()
        .map(
            design -> {
              double[] values = design.clone();
              problem.repair(values);
              return new VectorSolution(problem, values);
            })
        .distinct()
        .map(VectorSolution::values)
        .toList();
  }

  /**
   * The throughput of each design on a path; none after an interrupt, or if they cannot share it.
   */
  double[] throughputs(SamplePath path, List<double[]> designs) {
    List<Design> all = designs.stream().map(problem::design).toList();
    return SamplePath.suits(network, all)
        ? path.throughputs(network, all, run.settings.threads())
        : new double[0];
  }

  /** The same as scores. */
  List<VectorSolution> scores(SamplePath path, List<double[]> designs) {
    double[] throughputs = throughputs(path, designs);
    return IntStream.range(0, throughputs.length)
        .mapToObj(d -> score(designs.get(d), throughputs[d]))
        .toList();
  }

  /** The objectives and constraints of a design that has this throughput. */
  VectorSolution score(double[] values, double throughput) {
    Design design = problem.design(values);
    double arrivals = network.totalArrivalRate();
    double loss =
        arrivals > 0
            ? Math.max(0, 1 - throughput / arrivals / SamplePath.goodShare(network, design))
            : 0;
    figures.totals(throughput, loss);
    VectorSolution solution = new VectorSolution(problem, values);
    problem.score(design, figures, solution.objectives(), solution.constraints());
    return solution;
  }

  /**
   * Whether the study minimises places, or a cost that is the same for each, and varies nothing
   * else.
   */
  boolean countsPlacesAlone() {
    Objective objective = problem.study().objectives().get(0);
    return buffers.length == problem.numberOfVariables()
        && !objective.maximized()
        && (objective.measure() == Measure.TOTAL_BUFFER || objective.measure() == Measure.COST)
        && !problem.measures().needsEvaluation(objective.measure())
        && problem.study().freeBufferPerServer() == 0
        && Arrays.stream(buffers)
            .allMatch(v -> problem.variables().get(v).step() == 1 && price(v) == price(buffers[0]));
  }

  /** Whether service rates vary. Designs that differ in them cannot share a path. */
  boolean variesRates() {
    return IntStream.range(0, network.size())
        .anyMatch(i -> problem.variable(Quantity.SERVICE_RATE, i).isPresent());
  }
}

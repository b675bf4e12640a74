package dev.queuesmith.studies.optimize;

import dev.queuesmith.algorithms.Search;
import dev.queuesmith.algorithms.enumeration.Enumeration;
import dev.queuesmith.core.auto.AutoEvaluator;
import dev.queuesmith.core.exact.Exact;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.simulation.SamplePath;
import dev.queuesmith.core.study.Constraint;
import dev.queuesmith.core.study.Measure;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.problems.DesignProblem;
import dev.queuesmith.problems.Variable;
import dev.queuesmith.problems.VectorSolution;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Moves a confirmed design to a better neighbour for as long as one is confirmed, and then tells
 * its {@link Optimality}. The neighbours are solved exactly if that is affordable, and else race.
 */
final class Trimming {
  /** Under a time limit it ends at this share of the time. */
  static final double TIME = 0.9;

  /** The microseconds for the exact chains of all neighbours. */
  private static final double EXACT_EFFORT = 4e6;

  /** The microseconds of exact chains for a proof. */
  private static final double PROOF_EFFORT = 1.2e7;

  /** A smaller gain, as a share of the objective, is not worth a check that may well fail. */
  private static final double WORTH_A_RISK = 0.003;

  /** The clearance, by the holder's check, from which a neighbour is all but sure to pass. */
  private static final double SAFE_CLEARANCE = 1.5;

  private static final int MOST_CHECKS = 4;

  /** A design, with how good it is known to be. */
  record Answer(Recommendation design, Optimality optimality) {}

  private final DesignProblem problem;
  private final DesignSpace space;
  private final Judge judge;
  private final Run run;

  /** The neighbours that were checked, and whether that refuted them. */
  private final Map<VectorSolution, Boolean> refuted = new HashMap<>();

  private final Heats heats;
  private double exactEffort;
  private int checks;

  Trimming(DesignProblem problem, Judge judge, Run run) {
    this.problem = problem;
    this.judge = judge;
    this.run = run;
    space = new DesignSpace(problem);
    heats = new Heats(problem, run);
    exactEffort = run.effort * EXACT_EFFORT;
  }

  Answer trimmed(Recommendation confirmed) {
    Recommendation best = confirmed;
    while (true) {
      run.progress.update("Trimming", checks, MOST_CHECKS + 1L);
      Outcome outcome = examine(best);
      if (outcome.better.isEmpty()) {
        return new Answer(best, outcome.optimality);
      }
      best = outcome.better.get();
    }
  }

  private record Outcome(Optional<Recommendation> better, Optimality optimality) {
    static Outcome of(Recommendation better) {
      return new Outcome(Optional.of(better), Optimality.UNKNOWN);
    }

    static Outcome of(Optimality optimality) {
      return new Outcome(Optional.empty(), optimality);
    }
  }

  private Outcome examine(Recommendation design) {
    Neighbours neighbours = new Neighbours(problem, problem.values(design.network().design()));
    Optional<List<double[]>> all =
        run.deadline.hasPassed(TIME) ? Optional.empty() : neighbours.all();
    if (all.isEmpty()) {
      return Outcome.of(Optimality.UNKNOWN);
    }
    int count = all.get().size();
    if (count == 0
        && neighbours.areCheaper()
        && problem.totals().isEmpty()
        && problem.variables().stream().allMatch(Variable::isDiscrete)) {
      return Outcome.of(Optimality.PROVEN);
    }
    List<double[]> open =
        all.get().stream()
            .filter(
                values ->
                    !space.lacksCapacity(values)
                        && !refuted.getOrDefault(new VectorSolution(problem, values), false))
            .toList();
    return (design.isExact() ? solved(design, open, count) : Optional.<Outcome>empty())
        .orElseGet(() -> raced(design, open, count, neighbours));
  }

  /** Empty if the chains are too large. */
  private Optional<Outcome> solved(Recommendation design, List<double[]> designs, int count) {
    double effort = 0;
    for (int d = 0; d < designs.size() && effort <= exactEffort; d++) {
      Network network = problem.study().network().with(problem.design(designs.get(d)));
      effort +=
          AutoEvaluator.quickExact(network)
              .map(exact -> exact.effort(network))
              .orElse(Double.POSITIVE_INFINITY);
    }
    if (effort > exactEffort) {
      return Optional.empty();
    }
    exactEffort -= effort;
    DesignProblem exact = new DesignProblem(problem.study(), new AutoEvaluator(run.settings));
    List<VectorSolution> solutions =
        designs.stream().map(values -> new VectorSolution(exact, values)).toList();
    Search search =
        new Search(exact, run.settings, designs.size())
            .stopWhen(() -> run.deadline.hasPassed(TIME));
    if (search.evaluateAll(solutions).size() < designs.size()
        || Thread.currentThread().isInterrupted()) {
      return Optional.of(Outcome.of(Optimality.UNKNOWN));
    }
    double toBeat = design.point(problem.study().objectives())[0];
    Optional<Recommendation> better =
        solutions.stream()
            .filter(s -> s.violation() == 0 && s.objectives()[0] < toBeat - 1e-9 * Math.abs(toBeat))
            .min(VectorSolution.BEST_FIRST)
            .map(s -> judge.check(judge.predict(s)));
    return Optional.of(
        better.isEmpty()
            ? proof(design).orElse(Outcome.of(new Optimality(Optimality.Kind.LOCAL, count, 0, 0)))
            : better.get().isConfirmed()
                ? Outcome.of(better.get())
                : Outcome.of(Optimality.UNKNOWN));
  }

  /**
   * No place lowers the output of a line. So where places alone count, a design is optimal if all
   * with one place fewer in total fail. Empty if that is not the study, or they are too many.
   */
  private Optional<Outcome> proof(Recommendation design) {
    Study study = problem.study();
    Optional<LineModel> line =
        LineModel.of(problem, List.<double[]>of(problem.values(design.network().design())), run);
    if (!space.isMonotone()
        || !SamplePath.isExactFor(design.network(), List.of(design.network().design()))
        || line.filter(LineModel::countsPlacesAlone).isEmpty()) {
      return Optional.empty();
    }
    Constraint fewer =
        Constraint.equalTo(Measure.TOTAL_BUFFER, design.measure(Measure.TOTAL_BUFFER) - 1);
    DesignProblem leaner =
        new DesignProblem(study.toBuilder().subjectTo(fewer).build(), new Exact());
    BigInteger designs = Enumeration.count(leaner).orElseThrow();
    if (designs.doubleValue() * new Exact().effort(design.network()) > run.effort * PROOF_EFFORT) {
      return Optional.empty();
    }
    Search search =
        new Search(leaner, run.settings, designs.longValue() + 1)
            .stopWhen(() -> run.deadline.hasPassed(TIME));
    VectorSolution best = new Enumeration.Provider().solve(search).get(0);
    if (best.violation() > 0) {
      return run.deadline.hasPassed(TIME)
          ? Optional.empty()
          : Optional.of(Outcome.of(Optimality.PROVEN));
    }
    return Optional.of(judge.check(judge.predict(leaner.network(best))))
        .filter(Recommendation::isConfirmed)
        .map(Outcome::of);
  }

  private Outcome raced(
      Recommendation design, List<double[]> designs, int count, Neighbours neighbours) {
    List<Race.Entrant> survivors =
        new ArrayList<>(
            designs.isEmpty()
                ? List.of()
                : heats.survivors(design, designs, neighbours.areCheaper()));
    double objective = Math.abs(design.point(problem.study().objectives())[0]);
    List<Race.Entrant> contenders =
        survivors.stream()
            .filter(
                entrant ->
                    entrant.leastGain() > 0
                        && !refuted.containsKey(new VectorSolution(problem, entrant.values)))
            .filter(
                entrant ->
                    entrant.clearance()
                        >= (entrant.leastGain() > WORTH_A_RISK * objective
                            ? judge.clearanceToPass(design)
                            : SAFE_CLEARANCE))
            .sorted(
                Comparator.comparingDouble(
                    entrant -> -entrant.leastGain() * Math.min(2, entrant.clearance())))
            .limit(2)
            .toList();
    for (Race.Entrant contender : contenders) {
      if (checks++ < MOST_CHECKS * Math.max(1, run.effort) && !run.deadline.hasPassed(TIME)) {
        VectorSolution solution = new VectorSolution(problem, contender.values);
        Recommendation checked = judge.attempt(judge.predict(solution));
        if (checked.isConfirmed()) {
          return Outcome.of(checked);
        }
        refuted.put(solution, checked.isRefuted());
        if (!checked.isRefuted()) {
          break;
        }
        survivors.remove(contender);
      }
    }
    double mostGain =
        survivors.stream()
            .mapToDouble(e -> neighbours.areCheaper() ? -neighbours.change(e.values) : e.mostGain())
            .max()
            .orElse(0);
    return Outcome.of(
        new Optimality(
            survivors.isEmpty() ? Optimality.Kind.LOCAL : Optimality.Kind.OPEN,
            count,
            survivors.size(),
            mostGain));
  }
}

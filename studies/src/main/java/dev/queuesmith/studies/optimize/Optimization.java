package dev.queuesmith.studies.optimize;

import dev.queuesmith.algorithms.pareto.Pareto;
import dev.queuesmith.core.study.Measure;
import dev.queuesmith.core.study.Study;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** What {@link Optimizer} found for one study. */
public final class Optimization {
  /** Why a run ended. */
  public enum Ending {
    /** It did all its work. */
    COMPLETE,
    /** The time limit cut it short. */
    TIME_LIMIT,
    /** Its thread was interrupted. */
    INTERRUPTED
  }

  /**
   * The state of the run at one moment, by the figures that it had then.
   *
   * @param evaluations the evaluations so far
   * @param value for one objective, the best feasible value so far; for a front, its hypervolume so
   *     far as a share of the final one
   */
  public record Step(long evaluations, double value) {}

  /** How a result came about. */
  record Origin(
      String algorithm,
      String evaluator,
      long seed,
      double effort,
      long evaluations,
      long refuted,
      Ending ending) {}

  private final Study study;
  private final Origin origin;
  private final List<Recommendation> solutions;
  private final Optional<Recommendation> present;
  private final Optional<Optimality> optimality;
  private final Convergence.Course course;
  private final List<String> warnings;

  Optimization(
      Study study,
      Origin origin,
      List<Recommendation> solutions,
      Optional<Recommendation> present,
      Optional<Optimality> optimality,
      Convergence.Course course,
      List<String> warnings) {
    this.study = study;
    this.origin = origin;
    this.solutions = List.copyOf(solutions);
    this.present = present;
    this.optimality = optimality;
    this.course = course;
    this.warnings = List.copyOf(warnings);
  }

  /** The study. */
  public Study study() {
    return study;
  }

  /** The name of the search method, as it was asked for. */
  public String algorithm() {
    return origin.algorithm();
  }

  /** The name of the evaluator, as it was asked for. Each figure says which one gave it. */
  public String evaluator() {
    return origin.evaluator();
  }

  /** The seed. */
  public long seed() {
    return origin.seed();
  }

  /** The factor on the default budgets. */
  public double effort() {
    return origin.effort();
  }

  /**
   * Whether the run had less than the default effort, so that a full one may find better designs.
   */
  public boolean isDraft() {
    return origin.effort() < 1;
  }

  /** The designs that the search and its correction evaluated. Checks are not counted. */
  public long evaluations() {
    return origin.evaluations();
  }

  /** The designs of the search's front that the check refuted, and that are left out. */
  public long refutedDesigns() {
    return origin.refuted();
  }

  /** Why the run ended. */
  public Ending ending() {
    return origin.ending();
  }

  /** The best design, or the Pareto front from best to worst in its first objective. Not empty. */
  public List<Recommendation> solutions() {
    return solutions;
  }

  /** The number of the knee among the solutions, if the study has several objectives. */
  public OptionalInt knee() {
    return study.objectives().size() < 2
        ? OptionalInt.empty()
        : OptionalInt.of(
            Pareto.knee(solutions.stream().map(s -> s.point(study.objectives())).toList()));
  }

  /** The best design, or the knee of the front. */
  public Recommendation chosen() {
    return solutions.get(knee().orElse(0));
  }

  /** The study's own design, judged alike; empty if time ran out or it cannot be evaluated. */
  public Optional<Recommendation> present() {
    return present;
  }

  /**
   * What a design costs beyond the present one; empty if that is unknown, or nothing has a price.
   */
  public OptionalDouble extraCost(Recommendation design) {
    double before = present.map(known -> known.measure(Measure.COST)).orElse(Double.NaN);
    double after = design.measure(Measure.COST);
    return Double.isFinite(after - before) && (before != 0 || after != 0)
        ? OptionalDouble.of(after - before)
        : OptionalDouble.empty();
  }

  /**
   * How good the best design is known to be. It is empty for a front, for a design that is not
   * confirmed, and under a named evaluator unless that has proven it.
   */
  public Optional<Optimality> optimality() {
    return optimality;
  }

  /**
   * How the run improved, at a few dozen moments at most: first the search, and then the {@link
   * #correction}.
   */
  public List<Step> convergence() {
    return course.steps();
  }

  /** The last of those steps, whose values are by simulation. They end at the answer. */
  public List<Step> correction() {
    return course.steps().subList(course.ofSearch(), course.steps().size());
  }

  /** What the user should know about this result, each a sentence. */
  public List<String> warnings() {
    return warnings;
  }
}

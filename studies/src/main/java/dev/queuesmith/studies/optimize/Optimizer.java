package dev.queuesmith.studies.optimize;

import dev.queuesmith.algorithms.AlgorithmProvider;
import dev.queuesmith.core.evaluation.EvaluatorProvider;
import dev.queuesmith.core.input.Checks;
import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.plugin.Settings;
import dev.queuesmith.core.study.Study;
import java.time.Duration;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best design of a study, or its Pareto front.
 *
 * <p>With the evaluator {@code auto}, the default, it searches with a fast evaluator, corrects the
 * answer by an exact chain or by simulation, and confirms it on fresh random numbers. A named
 * evaluator is used alone. Without a time limit, a seed gives one answer at any number of threads.
 *
 * <p>Each setter changes this optimizer and returns it.
 */
public final class Optimizer {
  private String algorithm = "auto";
  private String evaluator = "auto";
  private Settings settings = Settings.defaults();
  private OptionalLong maxEvaluations = OptionalLong.empty();
  private @Nullable Duration timeLimit;
  private double effort = 1;
  private boolean verify;
  private ClassLoader plugins = Optimizer.class.getClassLoader();
  private Progress progress = (stage, done, total) -> {};

  /** An optimizer at its defaults. */
  public Optimizer() {}

  /** Chooses the search method by name. */
  public Optimizer algorithm(String name) {
    algorithm = name;
    return this;
  }

  /** Chooses the evaluator by name. */
  public Optimizer evaluator(String name) {
    evaluator = name;
    return this;
  }

  /** Sets the seed, the threads, and the parameters of the method and of the evaluator. */
  public Optimizer settings(Settings value) {
    settings = value;
    return this;
  }

  /** Limits the evaluations of the search. By default the limit follows from the study. */
  public Optimizer maxEvaluations(long value) {
    maxEvaluations =
        OptionalLong.of((long) Checks.within("max-evaluations", (double) value, 1, 1e15));
    return this;
  }

  /** Returns the best so far after this long, checked if there was time. */
  public Optimizer timeLimit(Duration value) {
    Checks.within("time-limit", (double) value.toSeconds() + value.toNanosPart() / 1e9, 1e-9, 1e9);
    timeLimit = value;
    return this;
  }

  /**
   * Multiplies the default budgets of search and simulation: 0.1 for a quick look, 10 for the last
   * %. Below 1 the result is a {@linkplain Optimization#isDraft draft}.
   */
  public Optimizer effort(double factor) {
    effort = Checks.within("effort", factor, 0.001, 1000);
    return this;
  }

  /** Adds the check to a run with a named evaluator, without changing its answer. */
  public Optimizer verify(boolean value) {
    verify = value;
    return this;
  }

  /** Looks for methods and evaluators through this class loader. */
  public Optimizer plugins(ClassLoader loader) {
    plugins = loader;
    return this;
  }

  /** Reports progress to a listener. */
  public Optimizer progress(Progress listener) {
    progress = listener;
    return this;
  }

  /**
   * Optimises a study. If the thread is interrupted, it returns the best so far, and the thread
   * stays interrupted.
   *
   * @throws InputException if the study, a name or a parameter is at fault
   * @throws NoFeasibleDesignException if every design that was found fails the constraints. One
   *     that the check can neither confirm nor refute is returned, unconfirmed
   */
  public Optimization optimize(Study study) {
    Deadline deadline = new Deadline(timeLimit);
    AlgorithmProvider method = AlgorithmProvider.catalog(plugins).named(algorithm);
    var evaluators = EvaluatorProvider.catalog(plugins);
    EvaluatorProvider chosen = evaluators.named(evaluator);
    settings.checkedFor(method, chosen, evaluators.named(verify ? "simulation" : evaluator));
    Run run = new Run(settings, maxEvaluations, effort, deadline, progress);
    return deadline.enforce(() -> new Pipeline(study, method, chosen, verify, run).optimize());
  }
}

package dev.queuesmith.cli;

import dev.queuesmith.algorithms.AlgorithmProvider;
import dev.queuesmith.core.evaluation.EvaluatorProvider;
import dev.queuesmith.core.input.Checks;
import dev.queuesmith.core.plugin.Catalog;
import dev.queuesmith.core.plugin.Settings;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.studies.optimize.Optimization;
import dev.queuesmith.studies.optimize.Optimizer;
import dev.queuesmith.studies.report.OutputFolder.Contents;
import dev.queuesmith.studies.report.Report;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** {@code queuesmith optimize}. */
final class OptimizeCommand implements Command {
  private static final long MOST_EVALUATIONS = 1_000_000_000_000_000L;

  private static final Option ALGORITHM =
      Option.of("--algorithm", "NAME", "The search method; default auto. See `list`.");
  private static final Option MAX_EVALUATIONS =
      Option.of("--max-evaluations", "N", "The search's budget; default: by the study's size.");
  private static final Option TIME_LIMIT =
      Option.of("--time-limit", "SECONDS", "Stop each study then, with the best so far.");
  private static final Option EFFORT =
      Option.of("--effort", "FACTOR", "Multiplies the default budgets: 0.1 for a draft.");
  private static final Option VERIFY =
      Option.flag("--verify", "Check a named evaluator's result, exactly or by simulation.");

  @Override
  public Syntax syntax() {
    return new Syntax(
        "Find the best design or the Pareto front of each study.",
        "FILE",
        "1..*",
        "A study file with an optimize section.",
        List.of(
            ALGORITHM,
            Option.EVALUATOR,
            Option.SEED,
            MAX_EVALUATIONS,
            TIME_LIMIT,
            EFFORT,
            Option.POPULATION,
            VERIFY,
            Option.PRECISION,
            Option.DEPARTURES,
            Option.SET,
            Option.TIME_UNIT,
            Option.OUT));
  }

  @Override
  public int run(Invocation call) {
    Optimizer optimizer = optimizer(call);
    return new Batch(
            call,
            study -> study.objectives().size() > 1 ? Contents.FRONT : Contents.DESIGN,
            (file, study) -> Report.of(file, optimize(optimizer, study, call.terminal())))
        .run();
  }

  /** Checks every option now, so that a fault in one is not blamed on each file. */
  private static Optimizer optimizer(Invocation call) {
    ClassLoader loader = call.plugins().loader();
    String algorithm = call.text(ALGORITHM).orElse("auto");
    String evaluator = call.text(Option.EVALUATOR).orElse("auto");
    Catalog<EvaluatorProvider> evaluators = EvaluatorProvider.catalog(loader);
    AlgorithmProvider method = AlgorithmProvider.catalog(loader).named(algorithm);
    EvaluatorProvider chosen = evaluators.named(evaluator);
    // The simulation's parameters are always allowed, so one call can try every evaluator.
    Settings given = call.settings().checkedFor(method, chosen, evaluators.named("simulation"));
    Optimizer optimizer =
        new Optimizer()
            .plugins(loader)
            .algorithm(algorithm)
            .evaluator(evaluator)
            .settings(call.has(VERIFY) ? given : only(given, method, chosen))
            .effort(call.number(EFFORT, 1))
            .verify(call.has(VERIFY));
    call.whole(MAX_EVALUATIONS, 1, MOST_EVALUATIONS).ifPresent(optimizer::maxEvaluations);
    if (call.has(TIME_LIMIT)) {
      double seconds = Checks.within(TIME_LIMIT.name(), call.number(TIME_LIMIT, 0), 0.001, 1e9);
      optimizer.timeLimit(Duration.ofNanos(Math.round(seconds * 1e9)));
    }
    return optimizer;
  }

  private static Settings only(Settings given, AlgorithmProvider method, EvaluatorProvider chosen) {
    Settings kept = given.knownTo(method);
    for (Map.Entry<String, String> value : given.knownTo(chosen).values().entrySet()) {
      kept = kept.with(value.getKey(), value.getValue());
    }
    return kept;
  }

  private static Optimization optimize(Optimizer optimizer, Study study, Terminal terminal) {
    try (ProgressDisplay progress = terminal.progress()) {
      return terminal
          .interruption()
          .during(() -> optimizer.progress(progress::update).optimize(study));
    }
  }
}

package dev.queuesmith.cli;

import dev.queuesmith.core.evaluation.Evaluator;
import dev.queuesmith.core.evaluation.EvaluatorProvider;
import dev.queuesmith.core.plugin.Catalog;
import dev.queuesmith.core.plugin.Settings;
import dev.queuesmith.studies.report.OutputFolder.Contents;
import dev.queuesmith.studies.report.Report;
import java.util.List;

/** {@code queuesmith evaluate}. */
final class EvaluateCommand implements Command {
  @Override
  public Syntax syntax() {
    return new Syntax(
        "Work out how each network performs.",
        "FILE",
        "1..*",
        "A study file (YAML, JSON) or a station table (CSV, TSV, xlsx); - for standard input.",
        List.of(
            Option.EVALUATOR,
            Option.SEED,
            Option.PRECISION,
            Option.DEPARTURES,
            Option.SET,
            Option.TIME_UNIT,
            Option.OUT));
  }

  @Override
  public int run(Invocation call) {
    Catalog<EvaluatorProvider> catalog = EvaluatorProvider.catalog(call.plugins().loader());
    EvaluatorProvider provider = catalog.named(call.text(Option.EVALUATOR).orElse("auto"));
    // The simulation's parameters are always allowed, so one call can try every evaluator.
    Settings settings = call.settings().checkedFor(provider, catalog.named("simulation"));
    Evaluator evaluator = provider.create(settings);
    return new Batch(
            call,
            study -> Contents.EVALUATION,
            (file, study) -> Report.of(file, study, evaluator.evaluate(study.network())))
        .run();
  }
}

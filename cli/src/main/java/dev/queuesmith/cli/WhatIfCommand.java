package dev.queuesmith.cli;

import dev.queuesmith.core.evaluation.EvaluatorProvider;
import dev.queuesmith.core.plugin.Catalog;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.studies.report.OutputFolder.Contents;
import dev.queuesmith.studies.report.Report;
import dev.queuesmith.studies.whatif.Comparison;
import dev.queuesmith.studies.whatif.WhatIf;

/** {@code queuesmith what-if}. */
final class WhatIfCommand implements Command {
  @Override
  public Syntax syntax() {
    Syntax evaluate = new EvaluateCommand().syntax();
    return new Syntax(
        "Rank single changes by their gain, or compare a study's scenarios.",
        evaluate.operand(),
        evaluate.arity(),
        evaluate.operandHelp(),
        evaluate.options());
  }

  @Override
  public int run(Invocation call) {
    ClassLoader loader = call.plugins().loader();
    Catalog<EvaluatorProvider> catalog = EvaluatorProvider.catalog(loader);
    EvaluatorProvider provider = catalog.named(call.text(Option.EVALUATOR).orElse("auto"));
    WhatIf whatIf =
        new WhatIf()
            .plugins(loader)
            .evaluator(provider.name())
            .settings(call.settings().checkedFor(provider, catalog.named("simulation")));
    return new Batch(
            call,
            study -> Contents.EVALUATION,
            (file, study) -> Report.of(file, compare(whatIf, study, call.terminal())))
        .run();
  }

  private static Comparison compare(WhatIf whatIf, Study study, Terminal terminal) {
    try (ProgressDisplay progress = terminal.progress()) {
      return terminal.interruption().during(() -> whatIf.progress(progress::update).compare(study));
    }
  }
}

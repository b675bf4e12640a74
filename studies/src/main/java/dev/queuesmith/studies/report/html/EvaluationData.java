package dev.queuesmith.studies.report.html;

import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.study.Measure;
import dev.queuesmith.core.study.Study;
import java.util.List;
import java.util.stream.Stream;

/** What evaluation.js shows. */
final class EvaluationData {
  private static final List<Measure> MEASURES =
      List.of(Measure.THROUGHPUT, Measure.LOSS, Measure.WIP, Measure.CYCLE_TIME);

  private EvaluationData() {}

  static Data of(Study study, Performance performance) {
    Excerpt excerpt = new Excerpt(study.network(), performance);
    Data values =
        new Data()
            .put(Measure.THROUGHPUT.toString(), performance.throughput())
            .put(Measure.LOSS.toString(), performance.loss())
            .put(Measure.WIP.toString(), performance.wip())
            .put(Measure.CYCLE_TIME.toString(), performance.cycleTime());
    Data halfWidths = new Data();
    MEASURES.forEach(m -> halfWidths.put(m.toString(), performance.halfWidth(m).orElse(0)));
    Data figures =
        new Data()
            .put("evaluator", performance.evaluator())
            .put("settled", performance.isSettled())
            .put("values", values)
            .put("halfWidths", halfWidths);
    return new Data()
        .put("network", excerpt.structure(Stream.of(study.network())))
        .put("arrivalRate", study.network().totalArrivalRate())
        .put("design", excerpt.design(study.network(), performance).put("figures", figures))
        .put("warnings", performance.warnings());
  }
}

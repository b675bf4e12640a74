package dev.queuesmith.studies.report.html;

import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.study.Measure;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.studies.report.internal.Remarks;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;

/** What evaluation.js shows. */
final class EvaluationData {
  private EvaluationData() {}

  static Data of(Study study, Performance performance) {
    Excerpt excerpt = new Excerpt(study.network(), performance);
    FiguresData source = new FiguresData(study, performance);
    Map<Measure, Double> totals = new EnumMap<>(Measure.class);
    totals.put(Measure.THROUGHPUT, performance.throughput());
    totals.put(Measure.LOSS, performance.loss());
    totals.put(Measure.WIP, performance.wip());
    totals.put(Measure.CYCLE_TIME, performance.cycleTime());
    Data figures =
        source.of(study.network(), performance, totals, m -> performance.halfWidth(m).orElse(0));
    return source
        .addBounds(new Data())
        .put("statuses", source.statuses(performance))
        .put("network", excerpt.structure(Stream.of(study.network())))
        .put("arrivalRate", study.network().totalArrivalRate())
        .put("design", excerpt.design(study.network(), performance).put("figures", figures))
        .put("warnings", Remarks.on(study, performance));
  }
}

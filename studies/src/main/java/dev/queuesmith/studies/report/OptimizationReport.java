package dev.queuesmith.studies.report;

import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.io.Csv;
import dev.queuesmith.core.study.Measure;
import dev.queuesmith.core.study.Objective;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.studies.optimize.Optimization;
import dev.queuesmith.studies.optimize.Recommendation;
import dev.queuesmith.studies.report.html.HtmlReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The output of {@code optimize}. */
final class OptimizationReport extends Report {
  private final String file;
  private final Optimization result;
  private final List<DesignColumn> columns;

  OptimizationReport(String file, Optimization result) {
    this.file = file;
    this.result = result;
    columns = DesignColumn.of(result);
  }

  @Override
  public List<String> warnings() {
    return result.warnings();
  }

  @Override
  void text(Page page) {
    page.line(Words.title(result.study().name(), file));
    new OptimizationText(result, columns, page).write();
  }

  @Override
  void json(Json json) {
    json.text("file", file)
        .text("algorithm", result.algorithm())
        .text("evaluator", result.evaluator())
        .whole("seed", result.seed())
        .number("effort", result.effort())
        .flag("draft", result.isDraft())
        .whole("evaluations", result.evaluations())
        .text("ending", result.ending().name().toLowerCase(Locale.ROOT).replace('_', '-'))
        .texts("minimize", objectives(false))
        .texts("maximize", objectives(true))
        .texts("warnings", warnings());
    result.knee().ifPresent(knee -> json.whole("knee", knee));
    json.objects("solutions", result.solutions(), solution -> solution(json, solution));
    result.present().ifPresent(present -> json.object("present", () -> figures(json, present)));
  }

  private List<Measure> objectives(boolean maximized) {
    return result.study().objectives().stream()
        .filter(objective -> objective.maximized() == maximized)
        .map(Objective::measure)
        .toList();
  }

  private void solution(Json json, Recommendation solution) {
    result.extraCost(solution).ifPresent(extra -> json.number("extraCost", extra));
    figures(json, solution);
    solution.doubt().ifPresent(doubt -> json.text("doubt", doubt));
    json.flag("confirmed", solution.isConfirmed())
        .flag("refuted", solution.isRefuted())
        .object("predicted", () -> json.totals(solution.predicted()));
    solution.verified().ifPresent(check -> json.object("verified", () -> verified(json, check)));
    json.network(solution.network());
  }

  /** A check always has a half-width; that of an exact method is 0. */
  private static void verified(Json json, Performance check) {
    json.totals(check);
    if (check.halfWidth(Measure.THROUGHPUT).isEmpty()) {
      json.number("throughputHalfWidth", 0);
    }
  }

  private static void figures(Json json, Recommendation design) {
    json.object(
            "measures",
            () -> Stream.of(Measure.values()).forEach(m -> json.number(m + "", design.measure(m))))
        .text("evaluator", design.performance().evaluator())
        .flag("settled", design.performance().isSettled())
        .text("bottleneck", design.performance().bottleneck().id())
        .texts("unmet", design.unmet());
  }

  @Override
  Optional<String> html() {
    return Optional.of(HtmlReport.of(file, result));
  }

  @Override
  Rows rows() {
    List<String> header = new ArrayList<>(List.of("file", "solution", "chosen", "evaluator"));
    Stream.of(Measure.values()).forEach(measure -> header.add(measure.toString()));
    header.addAll(
        List.of(
            "confirmed",
            "predictedThroughput",
            "verifiedBy",
            "verifiedThroughput",
            "verifiedThroughputHalfWidth"));
    columns.forEach(column -> header.add(column.name()));
    header.addAll(List.of("extraCost", "settled", "draft"));
    int chosen = result.knee().orElse(0);
    return new Rows(
        header, false, IntStream.range(0, result.solutions().size()).mapToObj(k -> row(k, chosen)));
  }

  private List<@Nullable Object> row(int k, int chosen) {
    Recommendation solution = result.solutions().get(k);
    Optional<Performance> check = solution.verified();
    List<@Nullable Object> row =
        new ArrayList<>(List.of(file, k + 1, k == chosen, solution.performance().evaluator()));
    Stream.of(Measure.values()).forEach(measure -> row.add(solution.measure(measure)));
    row.add(solution.isConfirmed());
    row.add(solution.predicted().throughput());
    row.add(check.map(Performance::evaluator).orElse(null));
    row.add(check.map(Performance::throughput).orElse(null));
    row.add(check.map(c -> c.halfWidth(Measure.THROUGHPUT).orElse(0)).orElse(null));
    columns.forEach(column -> row.add(column.value(solution.network())));
    row.add(result.extraCost(solution).orElse(Double.NaN));
    row.add(solution.performance().isSettled());
    row.add(result.isDraft());
    return row;
  }

  @Override
  Optional<Study> design() {
    return Optional.of(result.study().with(result.chosen().network()));
  }

  boolean isFront() {
    return result.knee().isPresent();
  }

  /** jMetal's FUN file: the objectives, each as a value to minimise. */
  String objectiveRows() {
    List<Objective> objectives = result.study().objectives();
    return lines(s -> objectives.stream().map(o -> o.signed(s.measure(o.measure()))).toList());
  }

  /** jMetal's VAR file: the decisions. */
  String variableRows() {
    return lines(solution -> columns.stream().map(c -> c.value(solution.network())).toList());
  }

  private String lines(Function<Recommendation, List<Double>> values) {
    return result.solutions().stream().map(values).map(Csv::row).collect(Collectors.joining());
  }
}

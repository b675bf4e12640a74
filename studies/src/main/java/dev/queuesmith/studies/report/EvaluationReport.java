package dev.queuesmith.studies.report;

import dev.queuesmith.core.evaluation.Feature;
import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.evaluation.StationPerformance;
import dev.queuesmith.core.network.Dimension;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.network.UnitOfTime;
import dev.queuesmith.core.study.Measure;
import dev.queuesmith.core.study.StationConstraint;
import dev.queuesmith.core.study.StationMeasure;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.studies.report.html.HtmlReport;
import dev.queuesmith.studies.report.internal.Derived;
import dev.queuesmith.studies.report.internal.Remarks;
import dev.queuesmith.studies.report.internal.StationBound;
import dev.queuesmith.studies.report.internal.Units;
import dev.queuesmith.studies.report.internal.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The output of {@code evaluate}. */
final class EvaluationReport extends Report {
  private static final List<String> FIRST_COLUMNS =
      List.of(
          "file",
          "evaluator",
          "id",
          "servers",
          "buffer",
          "throughput",
          "wip",
          "busy",
          "blocked",
          "idle",
          "fullProbability",
          "networkThroughput",
          "networkThroughputHalfWidth",
          "networkLoss",
          "networkWip",
          "networkCycleTime",
          "settled",
          "timeUnit",
          "networkScrapRate",
          "scrapRate",
          "unmet");

  /** A station's figures of waits, losses and repairs. */
  static final Set<StationMeasure> FURTHER =
      EnumSet.range(StationMeasure.WAITING_TIME, StationMeasure.DOWN);

  private static final List<String> COLUMNS =
      Stream.of(
              FIRST_COLUMNS.stream(),
              FURTHER.stream().map(StationMeasure::toString),
              Stream.of(StationMeasure.values()).map(measure -> measure + "HalfWidth"))
          .flatMap(names -> names)
          .toList();

  private static final String UNSETTLED = ", NOT SETTLED: these figures may be far off";

  private final String file;
  private final Study study;
  private final Network network;
  private final Performance performance;
  private final Derived figures;
  private final Units units;
  private final List<StationBound> bounds;

  EvaluationReport(String file, Study study, Performance performance) {
    this.file = file;
    this.study = study;
    this.performance = performance;
    network = study.network();
    figures = new Derived(network, performance);
    units = Units.of(network);
    bounds = StationBound.of(study);
  }

  @Override
  public List<String> warnings() {
    return Remarks.on(study, performance);
  }

  @Override
  void text(Page page) {
    String intervals =
        performance.halfWidth(Measure.THROUGHPUT).isPresent() ? ", with 95% intervals" : "";
    page.line(Words.title(study.name(), file))
        .line(
            "Evaluator: "
                + performance.evaluator()
                + (performance.isSettled() ? intervals : UNSETTLED))
        .blank();
    List<Integer> shown = page.heaviest(network.size(), i -> figures.station(i).busy());
    TextTable table =
        new TextTable()
            .words("station", shown, i -> network.station(i).id())
            .figures("servers", shown, i -> Words.servers(network.station(i)))
            .figures("buffer", shown, i -> Words.buffer(network.station(i)))
            .figures(
                "throughput" + units.inHeader(),
                shown,
                i -> Words.number(figures.station(i).throughput()))
            .figures("wip", shown, i -> Words.number(figures.station(i).wip(), 4));
    page.table(new StationColumns(figures, shown).addTo(table))
        .cut(shown.size(), network.size(), "station", "the busiest")
        .blank()
        .table(totals())
        .blank()
        .line("Bottleneck: " + Words.bottleneck(figures) + ".");
    if (!bounds.isEmpty()) {
      bounds(page);
    }
  }

  private TextTable totals() {
    boolean scraps = Feature.SCRAP.isIn(network);
    List<List<String>> rows = new ArrayList<>();
    String output = (scraps ? "good jobs out " : "jobs out ") + units.per();
    rows.add(total(Measure.THROUGHPUT, performance.throughput(), output));
    if (scraps) {
      String rate = units.figure(Dimension.RATE, figures.scrapRate(), figures.scrapRateHalfWidth());
      rows.add(List.of("scrap", rate, "jobs thrown away " + units.per()));
    }
    if (network.totalArrivalRate() > 0) {
      rows.add(
          total(Measure.LOSS, performance.loss(), "share of arrivals turned away or giving up"));
    }
    rows.add(total(Measure.WIP, performance.wip(), "mean jobs inside"));
    rows.add(total(Measure.CYCLE_TIME, performance.cycleTime(), "mean time inside"));
    TextTable table = new TextTable();
    IntStream.range(0, 3).forEach(column -> table.words("", rows, row -> row.get(column)));
    return table;
  }

  private List<String> total(Measure measure, double value, String meaning) {
    double halfWidth = performance.halfWidth(measure).orElse(0);
    return List.of(measure.toString(), units.measure(measure, value, halfWidth), meaning);
  }

  private void bounds(Page page) {
    List<StationBound> shown =
        page.heaviest(bounds.size(), k -> bounds.get(k).tightness(performance)).stream()
            .map(bounds::get)
            .toList();
    page.blank()
        .table(
            new TextTable()
                .words("bound", shown, bound -> bound.text(units))
                .words("figure", shown, bound -> bound.figure(units, performance))
                .words("", shown, bound -> bound.status(performance).toString()))
        .cut(shown.size(), bounds.size(), "bound", "the tightest")
        .blank()
        .line(StationBound.finding(bounds, performance));
  }

  private List<StationConstraint> unmet() {
    return bounds.stream()
        .filter(bound -> bound.status(performance) != StationBound.Status.MET)
        .map(StationBound::constraint)
        .toList();
  }

  @Override
  void json(Json json) {
    json.text("file", file).timeUnit(network).totals(performance).texts("warnings", warnings());
    if (!bounds.isEmpty()) {
      json.texts("unmet", unmet());
    }
    json.stations(figures);
  }

  @Override
  Optional<String> html() {
    return Optional.of(HtmlReport.of(file, study, performance));
  }

  @Override
  Rows rows() {
    Map<String, String> unmet =
        unmet().stream()
            .collect(
                Collectors.groupingBy(
                    StationConstraint::station,
                    Collectors.mapping(c -> c.measure().toString(), Collectors.joining(" "))));
    return new Rows(COLUMNS, true, IntStream.range(0, network.size()).mapToObj(i -> row(i, unmet)));
  }

  private List<@Nullable Object> row(int i, Map<String, String> unmet) {
    Station station = network.station(i);
    StationPerformance own = figures.station(i);
    List<@Nullable Object> row = new ArrayList<>();
    Collections.addAll(
        row,
        file,
        performance.evaluator(),
        station.id(),
        figures.isDelay(i) ? "unlimited" : station.servers(),
        station.buffer() == Station.UNLIMITED ? "unlimited" : station.buffer(),
        own.throughput(),
        own.wip(),
        own.busy(),
        own.blocked(),
        own.idle(),
        own.fullProbability(),
        performance.throughput(),
        performance.halfWidth(Measure.THROUGHPUT).orElse(Double.NaN),
        performance.loss(),
        performance.wip(),
        performance.cycleTime(),
        performance.isSettled(),
        network.timeUnit().map(UnitOfTime::toString).orElse(""),
        figures.scrapRate(),
        figures.scrapRate(i),
        unmet.getOrDefault(station.id(), ""));
    FURTHER.forEach(measure -> row.add(figures.figure(i, measure)));
    for (StationMeasure measure : StationMeasure.values()) {
      row.add(performance.halfWidth(i, measure).orElse(Double.NaN));
    }
    return row;
  }
}

package dev.queuesmith.studies.report;

import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.evaluation.StationPerformance;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.study.Measure;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.studies.report.html.HtmlReport;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The output of {@code evaluate}. */
final class EvaluationReport extends Report {
  private static final List<String> COLUMNS =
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
          "settled");

  private static final String UNSETTLED = ", NOT SETTLED: these figures may be far off";

  private final String file;
  private final Study study;
  private final Network network;
  private final Performance performance;

  EvaluationReport(String file, Study study, Performance performance) {
    this.file = file;
    this.study = study;
    this.performance = performance;
    network = study.network();
  }

  @Override
  public List<String> warnings() {
    return performance.warnings();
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
    List<Integer> shown = page.heaviest(network.size(), i -> figures(i).busy());
    TextTable table =
        new TextTable()
            .words("station", shown, i -> network.station(i).id())
            .figures("servers", shown, i -> Integer.toString(network.station(i).servers()))
            .figures("buffer", shown, i -> Words.buffer(network.station(i)))
            .figures("throughput", shown, i -> Words.number(figures(i).throughput()))
            .figures("wip", shown, i -> Words.number(figures(i).wip(), 4));
    page.table(withShares(table, shown, performance))
        .cut(shown.size(), network.size(), "station", "the busiest")
        .blank()
        .table(totals())
        .blank()
        .line("Bottleneck: " + Words.bottleneck(performance) + ".");
  }

  /** Adds the columns that say how some stations spend their time. */
  static TextTable withShares(TextTable table, List<Integer> shown, Performance performance) {
    List<StationPerformance> rows = shown.stream().map(performance.stations()::get).toList();
    return table
        .figures("busy", rows, station -> Words.percent(station.busy()))
        .figures("blocked", rows, station -> Words.percent(station.blocked()))
        .figures("idle", rows, station -> Words.percent(station.idle()))
        .figures("full", rows, station -> Words.percent(station.fullProbability()));
  }

  private record Total(Measure measure, double value, String meaning) {}

  private TextTable totals() {
    List<Total> totals =
        List.of(
            new Total(Measure.THROUGHPUT, performance.throughput(), "jobs out per unit of time"),
            new Total(Measure.LOSS, performance.loss(), "share of arrivals turned away"),
            new Total(Measure.WIP, performance.wip(), "mean jobs inside"),
            new Total(Measure.CYCLE_TIME, performance.cycleTime(), "mean time inside"));
    return new TextTable()
        .words("", totals, total -> total.measure().toString())
        .words("", totals, this::withInterval)
        .words("", totals, Total::meaning);
  }

  private String withInterval(Total total) {
    return Words.measure(
        total.measure(), total.value(), performance.halfWidth(total.measure()).orElse(0));
  }

  @Override
  void json(Json json) {
    json.text("file", file)
        .totals(performance)
        .text("bottleneck", performance.bottleneck().id())
        .texts("warnings", warnings())
        .stations(performance);
  }

  @Override
  Optional<String> html() {
    return Optional.of(HtmlReport.of(file, study, performance));
  }

  @Override
  Rows rows() {
    return new Rows(COLUMNS, true, IntStream.range(0, network.size()).mapToObj(this::row));
  }

  private List<@Nullable Object> row(int i) {
    Station station = network.station(i);
    StationPerformance figures = figures(i);
    return Arrays.asList(
        file,
        performance.evaluator(),
        station.id(),
        station.servers(),
        station.buffer() == Station.UNLIMITED ? "unlimited" : station.buffer(),
        figures.throughput(),
        figures.wip(),
        figures.busy(),
        figures.blocked(),
        figures.idle(),
        figures.fullProbability(),
        performance.throughput(),
        performance.halfWidth(Measure.THROUGHPUT).orElse(Double.NaN),
        performance.loss(),
        performance.wip(),
        performance.cycleTime(),
        performance.isSettled());
  }

  private StationPerformance figures(int station) {
    return performance.stations().get(station);
  }
}

package dev.queuesmith.studies.report;

import dev.queuesmith.core.io.Csv;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.problems.reallocation.Reallocation;
import dev.queuesmith.problems.reallocation.Reallocation.Move;
import dev.queuesmith.problems.reallocation.Reallocation.ShareChange;
import dev.queuesmith.studies.report.html.HtmlReport;
import dev.queuesmith.studies.report.internal.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The output of {@code reallocate}. */
final class ReallocationReport extends Report {
  private static final List<String> COLUMNS =
      List.of(
          "file",
          "method",
          "solver",
          "id",
          "new",
          "serviceRateBefore",
          "serviceRate",
          "nextBefore",
          "next",
          "wipBefore",
          "wip");

  private final String file;
  private final Study study;
  private final Reallocation result;

  ReallocationReport(String file, Study study, Reallocation result) {
    this.file = file;
    this.study = study;
    this.result = result;
  }

  @Override
  public List<String> warnings() {
    return result.warnings();
  }

  @Override
  void text(Page page) {
    page.line(Words.title(study.name(), file))
        .line("Method %s, solver %s".formatted(result.method(), result.solver()))
        .blank();
    moves(page);
    shares(page);
    page.table(totals())
        .blank()
        .line(
            "The wip %s by %s. %s"
                .formatted(
                    result.wipReduction() < 0 ? "rises" : "falls",
                    Words.percent(Math.abs(result.wipReduction())),
                    switch (result.optimum()) {
                      case GLOBAL -> "No reallocation does better.";
                      case LOCAL -> "No small change does better, but a very different plan may.";
                      case APPROXIMATE -> "A better plan may exist.";
                    }));
  }

  private void moves(Page page) {
    List<Move> all = result.moves();
    if (all.isEmpty()) {
      page.line("No capacity moves.").blank();
      return;
    }
    List<Move> shown =
        page.heaviest(all.size(), k -> all.get(k).amount()).stream().map(all::get).toList();
    TextTable table =
        new TextTable()
            .words("from", shown, Move::giver)
            .words("to", shown, move -> move.receiver() + (move.receiverIsNew() ? " (new)" : ""))
            .figures("service rate", shown, move -> Words.setting(move.amount()));
    if (result.movingCost() > 0) {
      table.figures("cost", shown, move -> Words.setting(move.cost()));
    }
    page.line("Capacity that moves")
        .table(table)
        .cut(shown.size(), all.size(), "move", "the largest")
        .blank();
  }

  private void shares(Page page) {
    List<ShareChange> all = result.shareChanges();
    if (all.isEmpty()) {
      return;
    }
    List<ShareChange> shown =
        page.heaviest(all.size(), k -> Math.abs(all.get(k).after() - all.get(k).before())).stream()
            .map(all::get)
            .toList();
    page.line("Routing that changes")
        .table(
            new TextTable()
                .words("station", shown, ShareChange::station)
                .words("next", shown, ShareChange::successor)
                .figures("before", shown, change -> Words.percent(change.before()))
                .figures("after", shown, change -> Words.percent(change.after())))
        .cut(shown.size(), all.size(), "change", "the largest")
        .blank();
  }

  private record BeforeAndAfter(String name, double before, double after) {}

  private TextTable totals() {
    Reallocation.State before = result.before();
    Reallocation.State after = result.after();
    List<BeforeAndAfter> totals = new ArrayList<>();
    totals.add(new BeforeAndAfter("wip", before.wip(), after.wip()));
    totals.add(new BeforeAndAfter("cycleTime", before.cycleTime(), after.cycleTime()));
    totals.add(new BeforeAndAfter("stations", before.network().size(), after.network().size()));
    if (result.movingCost() > 0 || after.holdingCost() != after.wip()) {
      totals.add(new BeforeAndAfter("holding cost", before.holdingCost(), after.holdingCost()));
      totals.add(new BeforeAndAfter("moving cost", 0, result.movingCost()));
    }
    return new TextTable()
        .words("", totals, BeforeAndAfter::name)
        .figures("before", totals, total -> Words.setting(total.before()))
        .figures("after", totals, total -> Words.setting(total.after()));
  }

  @Override
  void json(Json json) {
    json.text("file", file)
        .text("method", result.method())
        .text("solver", result.solver())
        .number("wipBefore", result.before().wip())
        .number("wip", result.after().wip())
        .number("cycleTimeBefore", result.before().cycleTime())
        .number("cycleTime", result.after().cycleTime())
        .number("costBefore", result.before().holdingCost())
        .number("cost", result.cost())
        .number("movingCost", result.movingCost())
        .text("optimum", result.optimum())
        .whole("sweeps", result.sweeps())
        .texts("warnings", warnings())
        .objects(
            "moves",
            result.moves(),
            move ->
                json.text("from", move.giver())
                    .text("to", move.receiver())
                    .number("serviceRate", move.amount())
                    .flag("new", move.receiverIsNew())
                    .number("cost", move.cost()))
        .network(result.after().network());
  }

  @Override
  Optional<String> html() {
    return Optional.of(HtmlReport.of(file, study, result));
  }

  @Override
  Rows rows() {
    return new Rows(
        COLUMNS, true, IntStream.range(0, result.after().network().size()).mapToObj(this::row));
  }

  private List<@Nullable Object> row(int i) {
    Network given = result.before().network();
    Station before = i < given.size() ? given.station(i) : null;
    Station after = result.after().network().station(i);
    return Arrays.asList(
        file,
        result.method(),
        result.solver(),
        after.id(),
        before == null,
        before == null ? null : before.serviceRate(),
        after.serviceRate(),
        before == null ? null : next(before),
        next(after),
        result.before().wip(),
        result.after().wip());
  }

  private static String next(Station station) {
    return station.next().entrySet().stream()
        .map(share -> share.getKey() + ":" + Csv.cell(share.getValue()))
        .collect(Collectors.joining(" "));
  }

  @Override
  Optional<Study> design() {
    return Optional.of(study.with(result.after().network()));
  }
}

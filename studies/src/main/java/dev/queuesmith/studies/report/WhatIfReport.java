package dev.queuesmith.studies.report;

import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.network.Dimension;
import dev.queuesmith.core.study.Measure;
import dev.queuesmith.studies.report.html.HtmlReport;
import dev.queuesmith.studies.report.internal.Units;
import dev.queuesmith.studies.report.internal.WhatIfWords;
import dev.queuesmith.studies.report.internal.Words;
import dev.queuesmith.studies.whatif.Change;
import dev.queuesmith.studies.whatif.Comparison;
import dev.queuesmith.studies.whatif.Effect;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The output of {@code what-if}. */
final class WhatIfReport extends Report {
  private static final int BEST_BUYS = 10;

  private record Column(String name, Function<Effect, Effect.Difference> difference) {}

  private static final List<Column> DIFFERENCES =
      List.of(
          new Column("throughputGain", Effect::throughput),
          new Column("lossChange", Effect::loss),
          new Column("wipChange", Effect::wip),
          new Column("cycleTimeChange", Effect::cycleTime),
          new Column("waitingTimeChange", Effect::waitingTime));

  private final String file;
  private final Comparison result;
  private final WhatIfWords words;

  WhatIfReport(String file, Comparison result) {
    this.file = file;
    this.result = result;
    words = new WhatIfWords(result);
  }

  @Override
  public List<String> warnings() {
    return words.warnings();
  }

  @Override
  void text(Page page) {
    Performance present = result.present();
    Units units = Units.of(result.study().network());
    Function<Measure, Double> halfWidth = measure -> present.halfWidth(measure).orElse(0);
    page.line(Words.title(result.study().name(), file)).line(words.limit());
    words.bestBuy().ifPresent(page::line);
    page.line(
            "At present, by %s%s: throughput %s, wip %s."
                .formatted(
                    present.evaluator(),
                    present.isSettled() ? "" : ", NOT SETTLED",
                    units.measure(
                        Measure.THROUGHPUT,
                        present.throughput(),
                        halfWidth.apply(Measure.THROUGHPUT)),
                    units.measure(Measure.WIP, present.wip(), halfWidth.apply(Measure.WIP))))
        .blank();
    if (result.effects().isEmpty()) {
      return;
    }
    List<Effect> all = result.effects();
    List<Effect> shown = page.heaviest(all.size(), k -> -k).stream().map(all::get).toList();
    TextTable table =
        new TextTable()
            .words(
                result.study().scenarios().isEmpty() ? "change" : "scenario",
                shown,
                WhatIfReport::label)
            .words(
                "throughput", shown, effect -> words.signed(Dimension.RATE, effect.throughput()));
    if (shown.stream().anyMatch(effect -> Double.isFinite(effect.waitingTime().value()))) {
      table.words("waiting", shown, effect -> words.signed(Dimension.TIME, effect.waitingTime()));
    }
    table.words("wip", shown, effect -> words.signed(Dimension.COUNT, effect.wip()));
    if (shown.stream().anyMatch(effect -> effect.change().extraCost().isPresent())) {
      table.figures("cost", shown, WhatIfReport::cost);
    }
    page.table(table).cut(shown.size(), all.size(), "change", "the first");
    if (result.bestBuys().size() > 1) {
      bestBuys(page, units);
    }
  }

  private static String label(Effect effect) {
    return effect.change().name() + (effect.performance().isSettled() ? "" : " (NOT SETTLED)");
  }

  private static String cost(Effect effect) {
    OptionalDouble cost = effect.change().extraCost();
    return cost.isPresent() ? Words.setting(cost.getAsDouble()) : Words.NONE;
  }

  private void bestBuys(Page page, Units units) {
    List<Effect> all = result.bestBuys();
    List<Effect> shown =
        page.heaviest(all.size(), BEST_BUYS, k -> -k).stream().map(all::get).toList();
    page.blank()
        .table(
            new TextTable()
                .words("best buys", shown, WhatIfReport::label)
                .figures("cost", shown, WhatIfReport::cost)
                .figures(
                    "cost for 1 more " + units.per(),
                    shown,
                    effect -> Words.number(1 / effect.gainPerCost().orElseThrow(), 3)))
        .cut(shown.size(), all.size(), "buy", "the best");
  }

  @Override
  void json(Json json) {
    json.text("file", file)
        .timeUnit(result.study().network())
        .texts("limitedBy", result.limits())
        .texts("warnings", warnings())
        .object(
            "present",
            () -> new EvaluationReport(file, result.study(), result.present()).json(json))
        .objects("changes", result.effects(), effect -> members(effect).forEach(json::value));
  }

  /** What JSON and CSV say of a change; null where it has no such thing. */
  private Map<String, @Nullable Object> members(Effect effect) {
    Optional<Change.Single> single = effect.change().single();
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    members.put("name", effect.change().name());
    members.put("station", single.map(Change.Single::station).orElse(null));
    members.put("quantity", single.map(one -> one.quantity().toString()).orElse(null));
    members.put("from", single.map(Change.Single::from).orElse(null));
    members.put("to", single.map(Change.Single::to).orElse(null));
    members.put("extraCost", effect.change().extraCost().orElse(Double.NaN));
    for (Column column : DIFFERENCES) {
      members.put(column.name, column.difference.apply(effect).value());
      members.put(column.name + "HalfWidth", column.difference.apply(effect).halfWidth());
    }
    members.put("gainPerCost", effect.gainPerCost().orElse(Double.NaN));
    members.put("evaluator", effect.performance().evaluator());
    members.put("settled", effect.performance().isSettled());
    return members;
  }

  @Override
  Rows rows() {
    List<String> header =
        new ArrayList<>(List.of("file", "name", "station", "quantity", "from", "to", "extraCost"));
    DIFFERENCES.forEach(
        column -> Collections.addAll(header, column.name, column.name + "HalfWidth"));
    Collections.addAll(
        header, "gainPerCost", "evaluator", "settled", "presentThroughput", "timeUnit");
    return new Rows(header, true, result.effects().stream().map(this::row));
  }

  private List<@Nullable Object> row(Effect effect) {
    List<@Nullable Object> row = new ArrayList<>(List.of(file));
    row.addAll(members(effect).values());
    row.add(result.present().throughput());
    row.add(result.study().network().timeUnit().orElse(null));
    return row;
  }

  @Override
  Optional<String> html() {
    return Optional.of(HtmlReport.of(file, result));
  }
}

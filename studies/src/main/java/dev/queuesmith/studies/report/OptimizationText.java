package dev.queuesmith.studies.report;

import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.study.Constraint;
import dev.queuesmith.core.study.Measure;
import dev.queuesmith.core.study.Objective;
import dev.queuesmith.core.study.Quantity;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.problems.Measures;
import dev.queuesmith.studies.optimize.Optimization;
import dev.queuesmith.studies.optimize.Recommendation;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An optimisation for people: the question, the front, the chosen design, and how sure it is. */
final class OptimizationText {
  /** The most characters of a design that fit beside its figures in the table of a front. */
  private static final int DESIGN_WIDTH = 48;

  private final Optimization result;
  private final Study study;
  private final Recommendation chosen;
  private final List<DesignColumn> columns;
  private final Measures measures;
  private final Page page;

  OptimizationText(Optimization result, List<DesignColumn> columns, Page page) {
    this.result = result;
    this.columns = columns;
    this.page = page;
    study = result.study();
    chosen = result.chosen();
    measures = new Measures(study);
  }

  void write() {
    page.line(question()).line(search());
    if (result.isDraft()) {
      page.line(draft(result));
    }
    extraCost().ifPresent(page::line);
    page.blank();
    result.knee().ifPresent(this::front);
    String subject =
        result.knee().isPresent()
            ? "Design " + (result.knee().getAsInt() + 1) + ", the knee"
            : result.isDraft() ? "Draft design" : "Recommended design";
    page.line(
        subject
            + (chosen.network().equals(study.network())
                ? ": the present one"
                : " (present -> recommended)"));
    new DesignText(study.network(), chosen, columns).write(page);
    page.blank()
        .table(figures())
        .blank()
        .line(bottleneck())
        .line(verdict() + (result.isDraft() ? " This is a draft." : ""));
  }

  static String draft(Optimization result) {
    return "Draft: the effort was %s, and a run at the default of 1 may find a better design."
        .formatted(Words.setting(result.effort()));
  }

  /** What the chosen design costs beyond the present one, if anything has a price. */
  private Optional<String> extraCost() {
    String subject = result.knee().isPresent() ? "Extra cost of the knee: " : "Extra cost: ";
    return result.extraCost(chosen).stream()
        .mapToObj(
            extra ->
                subject
                    + (extra == 0 ? "none" : extra < 0 ? "none, it saves " : "")
                    + (extra == 0 ? "" : Words.setting(Math.abs(extra)))
                    + " (cost %s, against %s at present)"
                        .formatted(
                            Words.setting(chosen.measure(Measure.COST)),
                            Words.setting(chosen.measure(Measure.COST) - extra)))
        .findAny();
  }

  private String question() {
    String aims =
        study.objectives().stream()
            .map(o -> (o.maximized() ? "maximize " : "minimize ") + o.measure())
            .collect(Collectors.joining(", "));
    return "Goal: "
        + aims
        + (study.constraints().isEmpty() ? "" : ", subject to " + all(study.constraints()));
  }

  private String search() {
    String ending =
        switch (result.ending()) {
          case COMPLETE -> "";
          case TIME_LIMIT -> "; stopped by the time limit";
          case INTERRUPTED -> "; interrupted";
        };
    return "Search: algorithm %s, evaluator %s, seed %s, %s%s"
        .formatted(
            result.algorithm(),
            result.evaluator(),
            result.seed(),
            Words.count(result.evaluations(), "evaluation"),
            ending);
  }

  private void front(int knee) {
    List<Recommendation> all = result.solutions();
    List<Integer> numbers = page.sample(all.size(), knee);
    List<Recommendation> shown = numbers.stream().map(all::get).toList();
    List<String> sources =
        all.stream().map(solution -> solution.performance().evaluator()).distinct().toList();
    TextTable table = new TextTable().figures("design", numbers, k -> Integer.toString(k + 1));
    for (Measure measure : asked()) {
      table.figures(measure.toString(), shown, s -> Words.measure(measure, s.measure(measure), 0));
      if (shown.stream().anyMatch(s -> measures.halfWidth(measure, s.performance()) > 0)) {
        table.words(
            "95%", shown, s -> Words.interval(measures.halfWidth(measure, s.performance())));
      }
    }
    if (sources.size() > 1) {
      table.words("by", shown, solution -> solution.performance().evaluator());
    }
    if (shown.stream().anyMatch(solution -> !solution.isConfirmed())
        && all.stream().anyMatch(solution -> solution.verified().isPresent())) {
      table.words("check", shown, this::check);
    }
    designs(table, shown).words("", numbers, k -> k == knee ? "<- knee" : "");
    page.line(
            "%s: %s, with figures by %s"
                .formatted(
                    result.isDraft() ? "Pareto front (draft)" : "Pareto front",
                    Words.count(all.size(), "design"),
                    String.join(" and ", sources)))
        .table(table)
        .cut(shown.size(), all.size(), "design", "evenly spaced, and the knee")
        .blank();
  }

  private String check(Recommendation solution) {
    return solution.isConfirmed() ? "confirmed" : solution.isRefuted() ? "FAILED" : "unconfirmed";
  }

  /** Adds the designs themselves if they are short, and else their sums. */
  private TextTable designs(TextTable table, List<Recommendation> shown) {
    List<Quantity> varied =
        columns.stream().map(DesignColumn::quantity).distinct().sorted().toList();
    int width =
        varied.stream()
            .mapToInt(q -> shown.stream().mapToInt(s -> values(q, s).length()).max().orElse(0))
            .sum();
    if (width <= DESIGN_WIDTH) {
      varied.forEach(q -> table.words(q.toString(), shown, solution -> values(q, solution)));
    } else {
      sums()
          .filter(sum -> !asked().contains(sum))
          .forEach(sum -> table.figures(sum.toString(), shown, s -> Words.setting(s.measure(sum))));
    }
    return table;
  }

  private String values(Quantity quantity, Recommendation solution) {
    return columns.stream()
        .filter(column -> column.quantity() == quantity)
        .limit(DESIGN_WIDTH)
        .map(column -> Words.setting(column.value(solution.network())))
        .collect(Collectors.joining(" "));
  }

  /** The measures that the study names. */
  private List<Measure> asked() {
    return Stream.concat(
            study.objectives().stream().map(Objective::measure),
            study.constraints().stream().map(Constraint::measure))
        .distinct()
        .toList();
  }

  /** The sums of what varies. */
  private Stream<Measure> sums() {
    return columns.stream()
        .map(DesignColumn::quantity)
        .distinct()
        .sorted()
        .flatMap(
            quantity ->
                switch (quantity) {
                  case SERVERS -> Stream.of(Measure.TOTAL_SERVERS);
                  case BUFFER -> Stream.of(Measure.TOTAL_BUFFER);
                  case SERVICE_RATE -> Stream.of(Measure.TOTAL_SERVICE_RATE);
                  case ROUTING -> Stream.empty();
                });
  }

  private TextTable figures() {
    Set<Measure> wanted = new LinkedHashSet<>(asked());
    if (chosen.measure(Measure.COST) != 0) {
      wanted.add(Measure.COST);
    }
    wanted.addAll(List.of(Measure.THROUGHPUT, Measure.LOSS, Measure.WIP, Measure.CYCLE_TIME));
    sums().forEach(wanted::add);
    List<Measure> rows = List.copyOf(wanted);
    List<String> names = new ArrayList<>(rows.stream().map(Measure::toString).toList());
    names.add("figures by");
    TextTable table = new TextTable().words("", names, name -> name);
    result.present().ifPresent(p -> column(table, "present", rows, p.network(), p.performance()));
    Performance standing = chosen.performance();
    column(table, "recommended", rows, chosen.network(), standing);
    if (!chosen.predicted().evaluator().equals(standing.evaluator())) {
      column(table, "as predicted", rows, chosen.network(), chosen.predicted());
    }
    chosen
        .verified()
        .filter(check -> !check.equals(standing))
        .ifPresent(check -> column(table, "as checked", rows, chosen.network(), check));
    return table;
  }

  private void column(
      TextTable table, String header, List<Measure> rows, Network network, Performance figures) {
    table.words(
        header,
        IntStream.rangeClosed(0, rows.size()).boxed().toList(),
        k -> k < rows.size() ? figure(rows.get(k), network, figures) : figures.evaluator());
  }

  private String figure(Measure measure, Network network, Performance figures) {
    Map<Measure, Double> values = measures.all(network.design(), figures);
    return Words.measure(
        measure, Objects.requireNonNull(values.get(measure)), measures.halfWidth(measure, figures));
  }

  private String bottleneck() {
    String after = Words.bottleneck(chosen.performance());
    String before =
        result.present().map(present -> Words.bottleneck(present.performance())).orElse(after);
    return "Bottleneck: " + after + (before.equals(after) ? "." : " (at present: " + before + ").");
  }

  private String verdict() {
    if (chosen.verified().isEmpty() && chosen.isExact()) {
      return "These figures are exact.";
    }
    if (chosen.verified().isEmpty() && result.evaluator().equals("auto")) {
      return "Unconfirmed: the run ended before the check.";
    }
    if (chosen.verified().isEmpty()) {
      return "Unconfirmed: these figures are by %s alone. --verify checks them."
          .formatted(chosen.performance().evaluator());
    }
    Performance check = chosen.verified().get();
    String by =
        check.evaluator()
            + (check.halfWidth(Measure.THROUGHPUT).isPresent() ? ", with 95% intervals" : "");
    if (chosen.isConfirmed()) {
      return study.constraints().isEmpty()
          ? "Checked by " + by + "."
          : "Confirmed by " + by + ": " + all(study.constraints()) + " holds.";
    }
    String doubt = chosen.doubt().orElseThrow();
    return (chosen.isRefuted() ? "NOT CONFIRMED by " + by + ": " : "Unconfirmed: ") + doubt + ".";
  }

  private static String all(List<Constraint> constraints) {
    return constraints.stream().map(Constraint::toString).collect(Collectors.joining(" and "));
  }
}

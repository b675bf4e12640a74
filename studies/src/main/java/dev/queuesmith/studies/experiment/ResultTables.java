package dev.queuesmith.studies.experiment;

import dev.queuesmith.core.study.Objective;
import dev.queuesmith.studies.experiment.Run.Status;
import dev.queuesmith.studies.statistics.Friedman;
import dev.queuesmith.studies.statistics.Spread;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The result of an experiment as plain rows, for text, JSON, CSV, Markdown and LaTeX. */
public final class ResultTables {
  private final ExperimentResult result;

  /** The tables of a result. */
  public ResultTables(ExperimentResult result) {
    this.result = result;
  }

  /** Every table below but {@link #overview}. Each is a CSV file of the output folder. */
  List<Table> all() {
    return List.of(summary(), tests(), ranks(), references(), notes(), convergence(), runs());
  }

  /** The overview, the ranks and any notes with their titles: what a terminal shows. */
  public String text() {
    List<Table> tables = new ArrayList<>(List.of(overview(), ranks(), notes()));
    tables.removeIf(table -> table.rows().isEmpty());
    return tables.stream()
        .map(table -> table.title() + "\n" + table.text())
        .collect(Collectors.joining("\n"));
  }

  /**
   * One line of JSON, without its line feed: the experiment, Friedman's test, and each table but
   * the convergence as a list of objects. It has no timings, so it is the same every time.
   */
  public String json() {
    Table runs = runs();
    String timeless = String.join(" ", runs.columns()).replace(" seconds", "");
    return ResultJson.of(
        result,
        List.of(
            overview(),
            summary(),
            tests(),
            ranks(),
            references(),
            notes(),
            TableBuilder.select(runs, timeless)));
  }

  /** Tables that fit a page: those of all studies together, then two for each study. */
  List<Table> forPrint() {
    List<Table> tables = new ArrayList<>(List.of(overview(), ranks(), references(), notes()));
    for (StudyResult study : result.studies()) {
      ResultTables own =
          new ResultTables(
              new ExperimentResult(result.experiment(), List.of(study), result.ranking(), 0));
      String spreads = "algorithm indicator min lowerQuartile median upperQuartile max";
      String tests = "indicator first second a12 adjustedPValue winner";
      for (Table table :
          List.of(
              TableBuilder.select(own.summary(), spreads),
              TableBuilder.select(own.tests(), tests))) {
        String title = "Study " + study.label() + ". " + table.title();
        tables.add(new Table(table.name(), title, table.columns(), table.rows()));
      }
    }
    tables.removeIf(table -> table.rows().isEmpty());
    return tables;
  }

  /** One row a run, by study, algorithm and seed. */
  public Table runs() {
    TableBuilder table =
        new TableBuilder(
            "study algorithm seed evaluations hypervolume best seconds igdPlus epsilon gap"
                + " designs status note version");
    for (StudyResult study : result.studies()) {
      for (Run run : study.runs()) {
        table.add(
            run.study(),
            run.algorithm(),
            run.seed(),
            run.evaluations(),
            run.status() == Status.FAILED ? Double.NaN : run.score(Indicator.HYPERVOLUME),
            run.score(Indicator.BEST),
            Math.rint(run.seconds() * 1e6) / 1e6,
            run.score(Indicator.IGD_PLUS),
            run.score(Indicator.EPSILON),
            gap(study, run),
            run.front().size(),
            run.status(),
            run.note(),
            run.version());
      }
    }
    return table.build("runs", "Every run.");
  }

  private static double gap(StudyResult study, Run run) {
    if (study.indicator() != Indicator.BEST || run.front().isEmpty()) {
      return Double.NaN;
    }
    double best = study.reference().ideal().get(0);
    double distance = Math.abs(run.score(Indicator.BEST) - best);
    return distance == 0 ? 0 : distance / Math.abs(best);
  }

  /** One row for each study and algorithm, on the main indicator. */
  public Table overview() {
    TableBuilder table =
        new TableBuilder("study algorithm indicator median iqr wins losses evaluations");
    for (StudyResult study : result.studies()) {
      for (AlgorithmSummary algorithm : study.algorithms()) {
        Spread score = algorithm.score(study.indicator());
        boolean ran = algorithm.count(Status.FAILED) < algorithm.runs().size();
        table.add(
            study.label(),
            algorithm.algorithm(),
            study.indicator(),
            ran ? score.median() : Double.NaN,
            ran ? score.interquartileRange() : Double.NaN,
            decided(study, algorithm.algorithm(), true),
            decided(study, algorithm.algorithm(), false),
            Math.round(algorithm.evaluations().median()));
      }
    }
    int seeds = result.experiment().seeds().size();
    return table.build(
        "overview",
        "Medians over "
            + (seeds == 1 ? "1 seed" : seeds + " seeds")
            + ". Wins and losses are significant at 5% (rank-sum test, Holm's correction)."
            + mixOfVersions());
  }

  private String mixOfVersions() {
    List<String> versions = result.runs().stream().map(Run::version).distinct().sorted().toList();
    return versions.size() > 1
        ? " The runs are by Queuesmith " + String.join(" and ", versions) + "."
        : "";
  }

  private static long decided(StudyResult study, String algorithm, boolean won) {
    return study.tests().stream()
        .filter(test -> test.indicator() == study.indicator())
        .filter(test -> test.first().equals(algorithm) || test.second().equals(algorithm))
        .map(PairTest::winner)
        .flatMap(Optional::stream)
        .filter(winner -> winner.equals(algorithm) == won)
        .count();
  }

  /** The spread of each indicator, for each study and algorithm. */
  public Table summary() {
    TableBuilder table =
        new TableBuilder(
            "study algorithm indicator min lowerQuartile median upperQuartile max runs infeasible"
                + " failed");
    for (StudyResult study : result.studies()) {
      for (Indicator indicator : study.indicators()) {
        for (AlgorithmSummary algorithm : study.algorithms()) {
          Spread score = algorithm.score(indicator);
          table.add(
              study.label(),
              algorithm.algorithm(),
              indicator,
              score.min(),
              score.lowerQuartile(),
              score.median(),
              score.upperQuartile(),
              score.max(),
              algorithm.runs().size(),
              algorithm.count(Status.INFEASIBLE),
              algorithm.count(Status.FAILED));
        }
      }
    }
    return table.build("summary", "Spreads over the seeds. A run with no design counts as worst.");
  }

  /** Each pair of algorithms, for each study and indicator. */
  public Table tests() {
    TableBuilder table =
        new TableBuilder(
            "study indicator first second u pValue adjustedPValue a12 magnitude winner");
    for (StudyResult study : result.studies()) {
      for (PairTest pair : study.tests()) {
        table.add(
            study.label(),
            pair.indicator(),
            pair.first(),
            pair.second(),
            pair.test().u(),
            pair.test().pValue(),
            pair.adjustedPValue(),
            pair.test().a12(),
            pair.test().magnitude(),
            pair.winner().orElse(null));
      }
    }
    return table.build(
        "tests",
        "Two-sided rank-sum tests with Holm's correction. A12 is the chance that a run of the"
            + " first beats a run of the second.");
  }

  /** The algorithms by their mean rank over the studies, best first. */
  public Table ranks() {
    Friedman ranking = result.ranking();
    List<String> labels = List.copyOf(result.experiment().algorithms().keySet());
    TableBuilder table = new TableBuilder("algorithm meanRank wins losses");
    IntStream.range(0, labels.size())
        .boxed()
        .sorted(Comparator.comparing(ranking.meanRanks()::get))
        .forEach(
            i ->
                table.add(
                    labels.get(i),
                    ranking.meanRanks().get(i),
                    result.studies().stream().mapToLong(s -> decided(s, labels.get(i), true)).sum(),
                    result.studies().stream()
                        .mapToLong(s -> decided(s, labels.get(i), false))
                        .sum()));
    String title = "Ranks by median; 1 is best.";
    if (!Double.isNaN(ranking.pValue())) {
      title +=
          " Friedman's test over %s studies: chi-squared %s, p = %s."
              .formatted(
                  ranking.blocks(),
                  Table.rounded(ranking.statistic(), 4),
                  Table.rounded(ranking.pValue(), 3));
    }
    return table.build("ranks", title);
  }

  /** The reference front and the scale of each study, one row an objective. */
  public Table references() {
    TableBuilder table =
        new TableBuilder("study source points volume objective ideal nadir referencePoint");
    for (StudyResult study : result.studies()) {
      ReferenceFront front = study.reference();
      boolean isFront = study.indicator() != Indicator.BEST;
      for (int k = 0; k < front.ideal().size(); k++) {
        Objective objective = study.study().objectives().get(k);
        table.add(
            study.label(),
            front.source(),
            front.points().size(),
            front.hypervolume(),
            (objective.maximized() ? "maximize " : "minimize ") + objective.measure(),
            front.ideal().get(k),
            isFront ? front.nadir().get(k) : null,
            isFront ? front.referencePoint().get(k) : null);
      }
    }
    return table.build(
        "references",
        "Reference fronts. Objectives are scaled to 0 at the ideal and 1 at the nadir. Hypervolume"
            + " is taken to the reference point, at 1.1, and given as a share of this volume.");
  }

  /** The runs that failed, found no feasible design or have a note, counted by what happened. */
  public Table notes() {
    Map<List<String>, Integer> counts = new LinkedHashMap<>();
    for (Run run : result.runs()) {
      if (run.front().isEmpty() || !run.note().isEmpty()) {
        String note = run.note().isEmpty() ? "it returned no feasible design" : run.note();
        counts.merge(
            List.of(run.study(), run.algorithm(), run.status().toString(), note), 1, Integer::sum);
      }
    }
    TableBuilder table = new TableBuilder("study algorithm runs status note");
    counts.forEach((key, runs) -> table.add(key.get(0), key.get(1), runs, key.get(2), key.get(3)));
    return table.build("notes", "Runs to note. Those with no design rank last.");
  }

  /** The main indicator at each checkpoint, for each study and algorithm. */
  public Table convergence() {
    TableBuilder table =
        new TableBuilder(
            "study algorithm indicator evaluations min lowerQuartile median upperQuartile max");
    for (StudyResult study : result.studies()) {
      for (AlgorithmSummary algorithm : study.algorithms()) {
        for (int i = 0; i < study.checkpoints().size(); i++) {
          Spread score = algorithm.convergence().get(i);
          table.add(
              study.label(),
              algorithm.algorithm(),
              study.indicator(),
              study.checkpoints().get(i),
              score.min(),
              score.lowerQuartile(),
              score.median(),
              score.upperQuartile(),
              score.max());
        }
      }
    }
    return table.build("convergence", "The score of all that a run had evaluated by then.");
  }
}

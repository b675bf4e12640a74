package dev.queuesmith.studies.experiment;

import dev.queuesmith.algorithms.pareto.Fronts;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.studies.statistics.Friedman;
import dev.queuesmith.studies.statistics.Holm;
import dev.queuesmith.studies.statistics.RankSum;
import dev.queuesmith.studies.statistics.Spread;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Turns the outcomes of runs into reference fronts, spreads, tests and ranks. */
final class Analysis {
  /** Scores that agree to this many digits are tied: the rest is the order of a sum. */
  private static final MathContext TIED = new MathContext(12);

  private Analysis() {}

  static StudyResult of(StudyPlan plan, Function<PlannedRun, Outcome> outcomes) {
    Study study = plan.study();
    List<double[]> exact =
        plan.exactJob().map(outcomes).map(Analysis::proved).orElseGet(plan::provedOptimum);
    List<double[]> found = new ArrayList<>();
    plan.runs().forEach(job -> found.addAll(outcomes.apply(job).front()));
    List<double[]> union = Fronts.thin(found, point -> point, found.size());
    boolean isExact = !exact.isEmpty() && !beats(union, exact);
    String exactMethod = plan.exactJob().map(PlannedRun::label).orElse("reallocate");
    Scoring scoring = new Scoring(study, isExact ? exact : union);
    List<Long> checkpoints = Trace.checkpoints(plan.maxEvaluations());
    List<AlgorithmSummary> algorithms = new ArrayList<>();
    for (List<PlannedRun> jobs : plan.runsByAlgorithm()) {
      Function<PlannedRun, Run> scored =
          job ->
              scoring.run(
                  plan.label(), job.label(), job.seed(), outcomes.apply(job), checkpoints.size());
      algorithms.add(summary(study, jobs.stream().map(scored).toList()));
    }
    return new StudyResult(
        plan.label(),
        study,
        plan.maxEvaluations(),
        checkpoints,
        scoring.describe(isExact ? Optional.of(exactMethod) : Optional.empty()),
        algorithms,
        Scoring.indicators(study).stream()
            .flatMap(indicator -> tests(study, indicator, algorithms).stream())
            .toList());
  }

  /** An exact method has proved its front only if it came to its own end. */
  private static List<double[]> proved(Outcome outcome) {
    return outcome.status() == Run.Status.STOPPED_EARLY ? outcome.front() : List.of();
  }

  /** Whether the runs found something that is better than the exact front by more than rounding. */
  private static boolean beats(List<double[]> union, List<double[]> exact) {
    Scale scale = Scale.spanning(exact);
    return Distances.epsilon(scale.of(exact), scale.of(union)) > 1e-6;
  }

  private static AlgorithmSummary summary(Study study, List<Run> runs) {
    Map<Indicator, Spread> scores = new EnumMap<>(Indicator.class);
    for (Indicator indicator : Scoring.indicators(study)) {
      scores.put(indicator, spread(runs, run -> run.score(indicator)));
    }
    return new AlgorithmSummary(
        runs.get(0).algorithm(),
        runs,
        scores,
        spread(runs, run -> (double) run.evaluations()),
        spread(runs, Run::seconds),
        IntStream.range(0, runs.get(0).convergence().size())
            .mapToObj(i -> spread(runs, run -> run.convergence().get(i)))
            .toList());
  }

  private static Spread spread(List<Run> runs, ToDoubleFunction<Run> figure) {
    return Spread.of(runs.stream().mapToDouble(figure).toArray());
  }

  private static List<PairTest> tests(
      Study study, Indicator indicator, List<AlgorithmSummary> algorithms) {
    List<double[]> merits = algorithms.stream().map(a -> merits(study, indicator, a)).toList();
    List<PairTest> pairs = new ArrayList<>();
    for (int i = 0; i < algorithms.size(); i++) {
      for (int j = i + 1; j < algorithms.size(); j++) {
        RankSum test = RankSum.of(merits.get(i), merits.get(j));
        String first = algorithms.get(i).algorithm();
        pairs.add(new PairTest(indicator, first, algorithms.get(j).algorithm(), test, 1));
      }
    }
    double[] adjusted = Holm.adjust(pairs.stream().mapToDouble(p -> p.test().pValue()).toArray());
    for (int i = 0; i < adjusted.length; i++) {
      PairTest pair = pairs.get(i);
      pairs.set(i, new PairTest(indicator, pair.first(), pair.second(), pair.test(), adjusted[i]));
    }
    return pairs;
  }

  /** The scores turned so that more is better. A run with no design is below every other. */
  private static double[] merits(Study study, Indicator indicator, AlgorithmSummary algorithm) {
    double sign = Scoring.isMaximized(study, indicator) ? 1 : -1;
    return algorithm.runs().stream()
        .mapToDouble(
            run ->
                run.front().isEmpty()
                    ? Double.NEGATIVE_INFINITY
                    : sign * new BigDecimal(run.score(indicator), TIED).doubleValue())
        .toArray();
  }

  static Friedman ranking(List<StudyResult> studies) {
    return Friedman.of(studies.stream().map(Analysis::medianDemerits).toArray(double[][]::new));
  }

  private static double[] medianDemerits(StudyResult result) {
    return result.algorithms().stream()
        .mapToDouble(each -> -Spread.of(merits(result.study(), result.indicator(), each)).median())
        .toArray();
  }
}

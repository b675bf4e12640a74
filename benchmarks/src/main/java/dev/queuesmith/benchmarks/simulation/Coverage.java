package dev.queuesmith.benchmarks.simulation;

import dev.queuesmith.benchmarks.Markdown;
import dev.queuesmith.core.auto.AutoEvaluator;
import dev.queuesmith.core.evaluation.Evaluator;
import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.plugin.Settings;
import dev.queuesmith.core.simulation.Simulation;
import dev.queuesmith.core.study.Measure;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * How often the simulator's 95% intervals hold the true value, by an exact chain or a closed form.
 * A figure that the simulator gives without any doubt, such as no loss, is not counted.
 */
public final class Coverage {
  private static final List<Measure> MEASURES =
      List.of(
          Measure.THROUGHPUT,
          Measure.LOSS,
          Measure.WIP,
          Measure.CYCLE_TIME,
          Measure.TOTAL_FULL_PROBABILITY);

  /** The simulator's rules were tried on lower seeds. */
  private static final int FIRST_SEED = Integer.getInteger("firstSeed", 10_001);

  /** A network with the true value of each measure. */
  record Case(String name, Network network, double precision, List<Double> truth) {}

  private Coverage() {}

  /** Prints the table. The arguments are "hard" or "ordinary", the seeds, and part of a name. */
  public static void main(String[] args) {
    List<Case> cases = args.length > 0 && args[0].equals("hard") ? HardNetworks.all() : ordinary();
    int seeds = args.length > 1 ? Integer.parseInt(args[1]) : 200;
    Markdown.header(
        "Network",
        "Precision",
        "Throughput",
        "Loss",
        "Wip",
        "Cycle time",
        "Full",
        "Unsettled",
        "Seconds");
    long[] total = new long[2];
    for (Case one : cases) {
      if (args.length > 2 && !one.name().contains(args[2])) {
        continue;
      }
      long start = System.nanoTime();
      List<Performance> results =
          IntStream.range(FIRST_SEED, FIRST_SEED + seeds)
              .mapToObj(seed -> simulate(one, seed))
              .toList();
      double seconds = (double) (System.nanoTime() - start) / 1e9 / seeds;
      StringJoiner cells = new StringJoiner(" | ");
      for (int m = 0; m < MEASURES.size(); m++) {
        int measure = m;
        double truth = one.truth().get(m);
        long held = results.stream().filter(result -> holds(result, measure, truth, 1)).count();
        if (results.stream().allMatch(result -> holds(result, measure, truth, 0))) {
          cells.add("");
        } else {
          cells.add(String.format(Locale.ROOT, "%.1f%%", 100.0 * held / seeds));
          total[0] += held;
          total[1] += seeds;
        }
      }
      long unsettled = results.stream().filter(result -> !result.isSettled()).count();
      Markdown.row(
          "%s | %s | %s | %d | %.2f", one.name(), one.precision(), cells, unsettled, seconds);
    }
    System.out.printf(
        Locale.ROOT, "%nAll: %.1f%%%n", 100.0 * (double) total[0] / (double) total[1]);
  }

  /** A case whose figures come from its exact chain or its product form. */
  static Case solved(String name, Network network, double precision) {
    Evaluator exact = AutoEvaluator.quickExact(network).orElseThrow();
    return new Case(name, network, precision, values(exact.evaluate(network)));
  }

  private static List<Case> ordinary() {
    List<Case> cases = new ArrayList<>();
    Networks.ordinary().forEach((name, network) -> cases.add(solved(name, network, 0.002)));
    return cases;
  }

  private static Performance simulate(Case one, int seed) {
    Settings settings = Settings.defaults().withThreads(1).withSeed(seed);
    return new Simulation(settings.with("precision", one.precision())).evaluate(one.network());
  }

  private static boolean holds(Performance result, int measure, double truth, int halfWidths) {
    double allowed = halfWidths * result.halfWidth(MEASURES.get(measure)).orElse(0);
    return Math.abs(values(result).get(measure) - truth) <= allowed + 1e-12 * (1 + truth);
  }

  private static List<Double> values(Performance result) {
    return List.of(
        result.throughput(),
        result.loss(),
        result.wip(),
        result.cycleTime(),
        result.totalFullProbability());
  }
}

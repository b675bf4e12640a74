package dev.queuesmith.benchmarks.simulation;

import dev.queuesmith.benchmarks.Markdown;
import dev.queuesmith.core.auto.AutoEvaluator;
import dev.queuesmith.core.evaluation.Evaluator;
import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.network.Breakdowns;
import dev.queuesmith.core.network.Distribution;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.plugin.Settings;
import dev.queuesmith.core.simulation.Simulation;
import dev.queuesmith.core.study.Measure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
    ordinaryNetworks().forEach((name, network) -> cases.add(solved(name, network, 0.002)));
    return cases;
  }

  static Map<String, Network> ordinaryNetworks() {
    Map<String, Network> networks = new LinkedHashMap<>();
    networks.put("Saturated line", Networks.line(5, 1, 0, 1));
    networks.put(
        "Line with 3 servers a station",
        Networks.changed(Networks.line(3, 0, 0, 1), s -> s.servers(3)));
    networks.put("Overloaded line, Erlang service", Networks.line(3, 2, 1.5, 0.5));
    networks.put("Line that loses 1 job in 10,000", Networks.line(2, 12, 0.52, 1));
    networks.put("30 places at load 1", Networks.line(1, 30, 1, 1));
    networks.put(
        "Hyperexponential line, scv 8",
        Networks.changed(
            Networks.line(2, 3, 0.7, 8), s -> s.distribution(Distribution.HYPEREXPONENTIAL)));
    networks.put(
        "Line with breakdowns",
        Networks.changed(Networks.line(3, 2, 0, 1), s -> s.breakdowns(new Breakdowns(40, 4))));
    networks.put("Split and merge", Networks.diamond(1, 0.9, 1));
    networks.put("Merge of three sources", Networks.merge(1, 0.8, 1));
    networks.put(
        "Rework, unlimited buffers",
        Networks.changed(
            Network.of(
                Station.builder("make").arrivalRate(1).serviceRate(2).next("test", 1).build(),
                Station.builder("test").serviceRate(3).next("make", 0.2).build()),
            s -> s.buffer(Station.UNLIMITED)));
    return networks;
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

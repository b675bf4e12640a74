package dev.queuesmith.benchmarks.accuracy;

import static dev.queuesmith.benchmarks.Markdown.header;

import dev.queuesmith.benchmarks.ReferenceCase;
import dev.queuesmith.core.decomposition.Decomposition;
import dev.queuesmith.core.evaluation.Evaluator;
import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.core.gem.Gem;
import dev.queuesmith.core.gem.GemFeedback;
import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.plugin.Settings;
import dev.queuesmith.core.simulation.Simulation;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Prints a table of the guide to choosing an evaluator: the error by family, or with the argument
 * {@code speed} the time. Seeds start at 0, and none was used to fit the decomposition. Run it from
 * the project's folder.
 */
public final class EvaluatorTables {
  private static final Settings ONE_THREAD = Settings.defaults().withThreads(1);
  private static final int TIMED_NETWORKS = 11;
  private static final long TIMED_NANOSECONDS = 3_000_000;

  private EvaluatorTables() {}

  /** Solves the networks, and prints a table. */
  public static void main(String[] args) throws IOException {
    Truths truths = new Truths();
    Map<String, List<Solved>> families = new LinkedHashMap<>();
    for (Family family : Family.values()) {
      families.put(family.toString(), truths.of(family, 0, family == Family.LONG_LINE ? 20 : 50));
    }
    if (List.of(args).contains("speed")) {
      header("Family", "`gem`", "`gem-feedback`", "`decomposition`", "`simulation` to ±1%");
      families.remove(Family.LONG_LINE.toString());
      families.forEach(EvaluatorTables::printTimes);
      return;
    }
    families.put("reference set", ReferenceCase.all("accuracy").stream().map(Solved::of).toList());
    for (ReferenceCase row : ReferenceCase.all("plants")) {
      families
          .computeIfAbsent("reference " + row.name(), name -> new ArrayList<>())
          .add(Solved.of(row));
    }
    header("Family", "Networks", "`decomposition`", "Its WIP", "`gem-feedback`", "`gem`");
    families.forEach(EvaluatorTables::printErrors);
  }

  private static void printErrors(String family, List<Solved> cases) {
    Evaluator decomposition = new Decomposition();
    double[] wip =
        sorted(cases, row -> error(decomposition.evaluate(row.network()).wip(), row.wip()));
    row(
        family,
        Integer.toString(cases.size()),
        errors(decomposition, cases),
        String.format(Locale.ROOT, "%.1f", Arrays.stream(wip).average().orElseThrow()),
        errors(new GemFeedback(), cases),
        errors(new Gem(), cases));
  }

  /** The mean, 95th percentile and largest error of the throughput, in percent. */
  private static String errors(Evaluator evaluator, List<Solved> cases) {
    try {
      double[] errors =
          sorted(
              cases,
              row -> error(evaluator.evaluate(row.network()).throughput(), row.throughput()));
      double mean = Arrays.stream(errors).average().orElseThrow();
      return String.format(
          Locale.ROOT,
          mean < 3 ? "%.2f / %.1f / %.1f" : "%.0f / %.0f / %.0f",
          mean,
          errors[(int) Math.ceil(0.95 * errors.length) - 1],
          errors[errors.length - 1]);
    } catch (InputException refusal) {
      return "refuses";
    }
  }

  private static void printTimes(String family, List<Solved> cases) {
    List<Solved> timed = cases.subList(0, Math.min(cases.size(), TIMED_NETWORKS));
    List<String> cells = new ArrayList<>(List.of(family));
    Evaluator simulation = new Simulation(ONE_THREAD.with("precision", 0.01));
    for (Evaluator evaluator :
        List.of(new Gem(), new GemFeedback(), new Decomposition(), simulation)) {
      try {
        timed.forEach(row -> microseconds(evaluator, row.network())); // Warms the compiler up.
        double median =
            sorted(timed, row -> microseconds(evaluator, row.network()))[timed.size() / 2];
        cells.add(String.format(Locale.ROOT, median < 10 ? "%.1f" : "%,.0f", median));
      } catch (InputException refusal) {
        cells.add("refuses");
      }
    }
    row(cells.toArray(String[]::new));
  }

  /** The processor time for one design. */
  private static double microseconds(Evaluator evaluator, Network network) {
    Workspace workspace = evaluator.compile(network);
    Design design = network.design();
    long start = processorTime();
    long done = 0;
    for (long batch = 1; processorTime() - start < TIMED_NANOSECONDS; batch *= 2) {
      for (long i = 0; i < batch; i++) {
        workspace.evaluate(design);
      }
      done += batch;
    }
    return (processorTime() - start) / 1e3 / done;
  }

  private static long processorTime() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  private static double error(double found, double truth) {
    return 100 * Math.abs(found / truth - 1);
  }

  private static double[] sorted(List<Solved> cases, ToDoubleFunction<Solved> figure) {
    return cases.stream().mapToDouble(figure).sorted().toArray();
  }

  private static void row(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }
}

package dev.queuesmith.studies.experiment;

import dev.queuesmith.algorithms.AlgorithmProvider;
import dev.queuesmith.algorithms.Search;
import dev.queuesmith.algorithms.pareto.Pareto;
import dev.queuesmith.core.input.InputException;
import dev.queuesmith.problems.VectorSolution;
import dev.queuesmith.studies.experiment.Run.Status;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Runs a search method, holds it to its budget, and scores its designs anew. */
final class WatchedSearch {
  /** Room to finish a generation, beyond the tenth of the budget that is tolerated too. */
  private static final int GRACE = 10_000;

  private final AlgorithmProvider method;
  private final Search search;
  private final Origin origin;
  private final Trace trace;
  private final Set<Integer> pastBudget = new HashSet<>();

  WatchedSearch(AlgorithmProvider method, Search search, Origin origin) {
    this.method = method;
    this.search = search;
    this.origin = origin;
    trace = new Trace(search.maxEvaluations());
    search.observe(this::watch);
  }

  private void watch(VectorSolution solution, long count) {
    long budget = search.maxEvaluations();
    if (count <= budget) {
      trace.add(solution, count);
    } else if (count - budget <= budget / 10 + GRACE) {
      pastBudget.add(solution.hashCode());
    } else {
      throw new InputException(
          method.name() + " was stopped far past its budget; it must end when Search.isOver()");
    }
  }

  Outcome run(String key) {
    long start = System.nanoTime();
    try {
      List<VectorSolution> returned = method.solve(search);
      return outcome(key, returned, seconds(start));
    } catch (OutOfMemoryError full) {
      throw full;
    } catch (Throwable fault) {
      return Outcome.failed(
          key, true, describe(fault), search.evaluations(), seconds(start), origin);
    }
  }

  private double seconds(long start) {
    return (System.nanoTime() - start - trace.nanos()) / 1e9;
  }

  private Outcome outcome(String key, List<VectorSolution> returned, double seconds) {
    trace.finish();
    long excess = search.evaluations() - search.maxEvaluations();
    List<VectorSolution> front = Pareto.feasibleFront(counted(returned, excess > 0));
    Status status = excess == 0 ? Status.DONE : Status.STOPPED_EARLY;
    String note = "";
    if (excess > 0) {
      status = Status.OVER_BUDGET;
      note = "what it found in " + excess + " evaluations past the budget is left out";
    } else if (trace.isComplete() && !front.stream().allMatch(trace::covers)) {
      note = "it returned designs that it did not evaluate through its Search, so uncounted";
    }
    return new Outcome(
        key,
        true,
        front.isEmpty() ? Status.INFEASIBLE : status,
        note,
        search.evaluations(),
        seconds,
        front.stream().map(VectorSolution::objectives).toList(),
        front.stream().map(VectorSolution::values).toList(),
        trace.gains(),
        origin);
  }

  /** The returned designs that count, with figures that are not the method's own word. */
  private List<VectorSolution> counted(List<VectorSolution> returned, boolean overBudget) {
    List<VectorSolution> designs = new ArrayList<>(returned);
    if (overBudget && search.problem().numberOfObjectives() == 1) {
      designs = trace.best().stream().toList();
    }
    return designs.stream()
        .distinct()
        .map(this::rescored)
        .filter(Trace::isUsable)
        .filter(design -> !pastBudget.contains(design.hashCode()) || trace.covers(design))
        .toList();
  }

  private VectorSolution rescored(VectorSolution solution) {
    VectorSolution fresh = new VectorSolution(search.problem(), solution.values().clone());
    search.problem().repair(fresh.values());
    search.problem().evaluate(fresh.values(), fresh.objectives(), fresh.constraints());
    return fresh;
  }

  /** One line on a fault, with the place in the code unless it is the user's input. */
  static String describe(Throwable fault) {
    String text = fault instanceof InputException ? "" + fault.getMessage() : fault.toString();
    text = Escapes.oneLine(text.substring(0, Math.min(text.length(), 1000)));
    if (!(fault instanceof InputException)) {
      for (StackTraceElement frame : fault.getStackTrace()) {
        if (frame.getModuleName() == null && frame.getFileName() != null) {
          return text + " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")";
        }
      }
    }
    return text;
  }
}

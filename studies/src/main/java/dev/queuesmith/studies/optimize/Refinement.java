package dev.queuesmith.studies.optimize;

import dev.queuesmith.algorithms.Search;
import dev.queuesmith.algorithms.single.Portfolio;
import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.problems.DesignProblem;
import dev.queuesmith.problems.VectorSolution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Corrects, repairs and trims a design by simulation.
 *
 * <p>Each round fits a {@link Correction} to the designs simulated so far, polishes the best of
 * them under it, and simulates the designs met on the way that have the highest expected gain. So
 * simulation goes where the choice is close. It ends when no design is expected to gain, or when
 * its budget is spent. The budget counts services, so the answer does not depend on the machine.
 */
final class Refinement {
  private static final double SERVICES = 2.4e7;

  /** Making sure of the best design, or repairing it, may take the budget to this multiple. */
  private static final double OVERDRAFT = 1.5;

  /** The microseconds of fast evaluation in a round. */
  private static final double ROUND_EFFORT = 2e5;

  /** A repair may spend this multiple of the effort that is allowed for the guide. */
  private static final double REPAIR_EFFORT = 4;

  private static final int MOST_ROUNDS = 40;
  private static final int DESIGNS_PER_ROUND = 4;
  private static final int FIRST_REPLICATIONS = 4;
  private static final int MOST_REPLICATIONS = Replicator.MOST;

  /** A gain below this share of the objective is not worth a simulation. */
  private static final double NEGLIGIBLE = 2e-4;

  /** A check with a figure that is this many times its bound away says nothing of the level. */
  private static final double FARTHEST_ANCHOR = 3;

  private static final double LONG_QUEUE = 20;

  private final DesignProblem problem;
  private final Run run;

  private final Workspace fast;
  private final Replicator replicator;
  private final long evaluationsPerRound;
  private double mostCandidates;

  private final double services;
  private final VectorSolution start;
  private final Map<VectorSolution, Candidate> candidates = new HashMap<>();
  private final Set<Candidate> simulated = new LinkedHashSet<>();

  /** What the guide's rare figures are multiplied by. Only the checks can correct them. */
  private double rareFactor = 1;

  /** The last design whose check told the level of the constraints, and its slacks to spare. */
  private @Nullable Candidate anchor;

  private double[] anchorSlacks = {};

  /** The longest queues, by the guide, at which a check may be hoped to settle. */
  private double mostQueued = Double.POSITIVE_INFINITY;

  private double margin;
  private double budget;
  private int roundsLeft = MOST_ROUNDS;

  /**
   * Prepares to refine a design.
   *
   * @param problem the study under its guide
   * @param guideEffort the microseconds that the guide may take in all
   */
  Refinement(
      DesignProblem problem,
      Replicator replicator,
      double guideEffort,
      Judge judge,
      Run run,
      VectorSolution start) {
    this.problem = problem;
    this.replicator = replicator;
    this.run = run;
    this.start = start;

    fast = problem.evaluator().compile(problem.network(start));
    mostCandidates = guideEffort / problem.effort();
    double wanted =
        Math.max(8.0 * start.values().length, Math.min(5000, ROUND_EFFORT / problem.effort()));
    evaluationsPerRound = (long) Math.min(wanted, Math.max(100, REPAIR_EFFORT * mostCandidates));
    Network network = problem.network(start);
    services = run.effort * SERVICES * Replicator.scale(network) * Replicator.noisiness(network);
    budget = services;
    // The check's half-width, and one deviation for its luck and for ours.
    double checkVariance = replicator.services() / Math.max(judge.services(), 1e5);

    margin = 2.1 * Math.sqrt(checkVariance) + Math.sqrt(checkVariance + 1.0 / MOST_REPLICATIONS);
  }

  /** Runs the rounds that are left, and returns the best design with its corrected scores. */
  VectorSolution choose() {
    while (hasStableDesign()) {
      Correction correction =
          new Correction(problem, replicator, List.copyOf(simulated), margin, rareFactor);
      correction.limitQueues(mostQueued);
      if (anchor != null) {
        correction.anchor(anchor, anchorSlacks);
      }
      Candidate best =
          simulated.stream()
              .min(Comparator.comparing(correction::score, VectorSolution.BEST_FIRST))
              .orElseThrow();
      VectorSolution bestScore = correction.score(best);
      run.course.corrected(bestScore);
      if (replicator.spent() > OVERDRAFT * budget || run.deadline.hasPassed(Run.CORRECTION_TIME)) {
        return bestScore;
      }
      run.progress.update("Correcting", (long) replicator.spent(), (long) (OVERDRAFT * budget));
      boolean explores =
          (replicator.spent() < budget || bestScore.violation() > 0) && roundsLeft-- > 0;
      Map<Candidate, Integer> wanted =
          explores ? worthSimulating(correction, best, bestScore) : new LinkedHashMap<>();
      // The best design anchors the level of the error, and may owe its place to luck.
      if (best.replications.size() < MOST_REPLICATIONS && !replicator.figures().isEmpty()) {
        wanted.put(best, more(best));
      }
      if (wanted.isEmpty()) {
        return bestScore;
      }
      simulate(wanted);
    }
    return start;
  }

  /** Begins with the search's answer or, if a queue of that grows without end, an ampler design. */
  private boolean hasStableDesign() {
    Stream.concat(Stream.of(start.values()), problem.starts().stream().skip(1))
        .takeWhile(values -> simulated.isEmpty() && !run.deadline.hasPassed(Run.CORRECTION_TIME))
        .forEach(values -> simulate(Map.of(candidate(values), 2 * FIRST_REPLICATIONS)));
    return !simulated.isEmpty();
  }

  /**
   * Takes the level of the constraints from a design's check, and allows more rounds. The checks
   * share their random numbers, so the margin then needs no room for the luck of the next.
   *
   * @param halfWidths of that check, by which designs must lie inside their bounds
   * @return false if the check is of no use for that, or the study has no constraints
   */
  boolean anchor(VectorSolution checked, Recommendation check, double halfWidths) {
    double[] slacks =
        check.requirements().stream()
            .mapToDouble(r -> r.slack() - halfWidths * r.slackHalfWidth())
            .toArray();
    if (slacks.length == 0
        || !replicator.rareFigures().isEmpty()
        || !check.performance().isSettled()
        || !candidate(checked.values()).hasSoundRuns()
        || !Arrays.stream(slacks).allMatch(slack -> Math.abs(slack) < FARTHEST_ANCHOR)) {
      return false;
    }
    anchor = candidate(checked.values());
    anchorSlacks = slacks;
    allowMoreRounds();
    return true;
  }

  private void allowMoreRounds() {
    budget = replicator.spent() + services / 4;
    roundsLeft = MOST_ROUNDS / 8;
    mostCandidates =
        Math.max(mostCandidates, (double) (candidates.size() + 2 * evaluationsPerRound));
  }

  /**
   * Rules out a design that its check did not confirm, and allows more rounds at a wider margin.
   */
  void reject(VectorSolution refuted, Performance check) {
    Candidate candidate = candidate(refuted.values());
    candidate.rejected = true;
    if (!check.isSettled() && candidate.queued > LONG_QUEUE) {
      // The time to settle grows with the square of a queue near full load.
      mostQueued = candidate.queued / 4;
    }
    Workspace seen = Workspace.holding(problem.study().network(), check);
    for (int f = 0; f < candidate.rare.length; f++) {
      double ratio = replicator.rareFigures().get(f).of(seen) / Math.max(candidate.rare[f], 1e-30);
      rareFactor = Math.max(rareFactor, ratio);
    }
    rareFactor *= 1.5;
    margin *= 1.6;
    allowMoreRounds();
  }

  private Map<Candidate, Integer> worthSimulating(
      Correction correction, Candidate best, VectorSolution bestScore) {
    double negligible =
        bestScore.violation() > 0 ? 0 : NEGLIGIBLE * Math.abs(bestScore.objectives()[0]);
    Map<Candidate, Double> gains = new LinkedHashMap<>();
    for (Candidate candidate : contenders(correction, best, bestScore)) {
      gains.put(candidate, correction.expectedGain(candidate, best, bestScore));
    }
    Map<Candidate, Integer> wanted = new LinkedHashMap<>();
    gains.entrySet().stream()
        .filter(gain -> gain.getValue() > negligible)
        .sorted(Map.Entry.<Candidate, Double>comparingByValue().reversed())
        .limit(DESIGNS_PER_ROUND)
        .forEach(gain -> wanted.put(gain.getKey(), more(gain.getKey())));

    return wanted;
  }

  private static int more(Candidate candidate) {
    int done = candidate.replications.size();
    return done + Math.max(FIRST_REPLICATIONS, Math.min(done, MOST_REPLICATIONS / 4));
  }

  /** The simulated designs, and those that a polish meets that come nearest to beating the best. */
  private Set<Candidate> contenders(
      Correction correction, Candidate best, VectorSolution bestScore) {
    List<VectorSolution> met = new ArrayList<>();
    boolean affordable =
        candidates.size() < (bestScore.violation() > 0 ? REPAIR_EFFORT : 1) * mostCandidates;
    if (affordable && run.remaining() > 0) {
      Search search =
          run.laterSearch(
                  new CorrectedProblem(problem, values -> correction.score(candidate(values))),
                  evaluationsPerRound)
              .startFrom(best.values)
              .observe((solution, count) -> met.add(solution));
      Portfolio.polish(search);
    }
    Set<Candidate> contenders = new LinkedHashSet<>(simulated);
    Stream.concat(
            met.stream().sorted(VectorSolution.BEST_FIRST).limit(100),
            met.stream()
                .filter(s -> s.violation() > 0 && s.objectives()[0] < bestScore.objectives()[0])
                .sorted(VectorSolution.BEST_FIRST)
                .limit(150))
        .forEach(solution -> contenders.add(candidate(solution.values())));
    contenders.removeIf(
        c -> c.equals(best) || c.rejected || c.replications.size() >= MOST_REPLICATIONS);
    return contenders;
  }

  private void simulate(Map<Candidate, Integer> wanted) {
    replicator.simulate(wanted);
    for (Candidate candidate : wanted.keySet()) {
      if (candidate.hasSoundRuns()) {
        simulated.add(candidate);
      } else if (!candidate.isStable || !candidate.replications.isEmpty()) {
        candidate.rejected = true;
        simulated.remove(candidate);
      }
    }
  }

  private Candidate candidate(double[] values) {
    return candidates.computeIfAbsent(
        new VectorSolution(problem, values),
        key -> new Candidate(problem, values, fast, replicator));
  }
}

package dev.queuesmith.core.gem;

import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.core.network.Breakdowns;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.network.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The fixed point of {@link GemFeedback}.
 *
 * <p>What the sources supply gives all flows in a pass forward, and then all delays in a pass
 * backward, so only the supplies are unknown. Delays grow so steeply with their total that plain
 * iteration swings on long lines. A root finder therefore sets the total, and damped iteration only
 * shares it out.
 *
 * <p>Slowing a station's service by some factor gives the same queue as speeding up its arrivals by
 * that factor, which is how blocking enters a {@link GemStation}.
 */
final class FeedbackWorkspace extends Workspace {
  private static final int MAX_ROUNDS = 2000;
  private static final double TOLERANCE = 1e-9;

  /** Delays multiply along a line, and must stay finite while a trial overshoots. */
  private static final double MAX_STRETCH = 1e30;

  /** Up to this share of blocked time, the method is as good as the formula for one station. */
  private static final double TRUSTED_BLOCKING = 0.01;

  private final Topology topology;
  private final GemStation[] queues;
  private final double[] availability;
  private final double[] scvPerRate;
  private final double[] inflow;
  private final double[] outflow;

  /** A server's time for a job, blocking included, over its time without blocking. */
  private final double[] stretch;

  /** What a source admits, or the most that a station with an unlimited buffer passes on. */
  private final double[] supply;

  /** The logarithm of the supply that the equations ask for, over the present one. */
  private final double[] shortfall;

  private final BrentSolver rootFinder = new BrentSolver(1e-15, 1e-14, 1e-12);
  private int[] suppliers = {};

  /** The mean delay, at the station before, of a job that is bound for this one. */
  private final double[] delay;

  private final double[] lostFrom;
  private boolean settled;

  FeedbackWorkspace(Network network) {
    super(GemFeedback.NAME, network);
    topology = network.topology();
    int size = network.size();
    queues = network.stations().stream().map(GemStation::new).toArray(GemStation[]::new);
    availability = new double[size];
    scvPerRate = new double[size];
    for (int i = 0; i < size; i++) {
      availability[i] = network.station(i).availability();
      scvPerRate[i] = network.station(i).breakdowns().map(Breakdowns::scvPerRate).orElse(0.0);
    }
    inflow = new double[size];
    outflow = new double[size];
    stretch = new double[size];
    supply = new double[size];
    shortfall = new double[size];
    delay = new double[size];
    lostFrom = new double[size];
  }

  @Override
  public void evaluate(Design design) {
    Arrays.fill(supply, 0);
    suppliers =
        IntStream.range(0, supply.length)
            .filter(i -> network().station(i).isSource() || isLimitless(design, i))
            .toArray();
    for (int i : suppliers) {
      double arrivalRate = network().station(i).arrivalRate();
      supply[i] = arrivalRate > 0 && !isLimitless(design, i) ? arrivalRate : capacity(design, i);
    }
    double damping = 1;
    double lastSpread = Double.POSITIVE_INFINITY;
    for (int round = 0; ; round++) {
      double common = balance(design);
      double spread = 0;
      for (int i : suppliers) {
        spread = Math.max(spread, Math.abs(shortfall[i] - common));
      }
      settled = spread < TOLERANCE;
      if (settled || round == MAX_ROUNDS || Thread.currentThread().isInterrupted()) {
        break;
      }
      damping = spread > lastSpread ? damping / 2 : Math.min(1, 1.1 * damping);
      lastSpread = spread;
      for (int i : suppliers) {
        supply[i] *= Math.exp(damping * (shortfall[i] - common));
      }
    }
    report(design);
  }

  /**
   * Scales all supplies by the one factor that leaves no shortfall on average, and returns what
   * rounding leaves of it. More supply never raises what the network takes, which brackets the
   * root.
   */
  private double balance(Design design) {
    double atPresent = meanShortfall(design, 0);
    if (Math.abs(atPresent) < TOLERANCE) {
      return atPresent;
    }
    double logScale = atPresent;
    if (meanShortfall(design, logScale) * atPresent < 0) {
      logScale =
          rootFinder.solve(
              Integer.MAX_VALUE,
              trial -> meanShortfall(design, trial),
              Math.min(0, atPresent),
              Math.max(0, atPresent));
    }
    for (int i : suppliers) {
      supply[i] *= Math.exp(logScale);
    }
    return meanShortfall(design, 0);
  }

  private double meanShortfall(Design design, double logScale) {
    double scale = Math.exp(logScale);
    passFlowsOn(design, scale);
    passDelaysBack(design);
    double sum = 0;
    for (int i : suppliers) {
      shortfall[i] = Math.log(taken(design, i) / (scale * supply[i]));
      sum += shortfall[i];
    }
    return sum / suppliers.length;
  }

  /** The supply that a station's queue would take, blocked as it now is. */
  private double taken(Design design, int i) {
    double arrivalRate = network().station(i).arrivalRate();
    // The quotient is 1 − full, but keeps its digits under heavy overload.
    return arrivalRate > 0 && !isLimitless(design, i)
        ? arrivalRate * queues[i].outflow / (inflow[i] * stretch[i])
        : capacity(design, i) / stretch[i];
  }

  private boolean isLimitless(Design design, int i) {
    return design.buffer(i) == Station.UNLIMITED && !network().station(i).saturated();
  }

  private void passFlowsOn(Design design, double scale) {
    Arrays.fill(inflow, 0);
    for (int k = 0; k < queues.length; k++) {
      int i = topology.order(k);
      double inside = inflow[i];
      inflow[i] += network().station(i).arrivalRate();
      outflow[i] =
          isLimitless(design, i)
              ? Math.min(inflow[i], scale * supply[i])
              : inside + scale * supply[i];
      for (int arc = topology.firstArc(i); arc < topology.firstArc(i + 1); arc++) {
        inflow[topology.target(arc)] += outflow[i] * design.share(arc);
      }
    }
  }

  private void passDelaysBack(Design design) {
    for (int k = queues.length - 1; k >= 0; k--) {
      int i = topology.order(k);
      double blocking = 0;
      for (int arc = topology.firstArc(i); arc < topology.firstArc(i + 1); arc++) {
        blocking += design.share(arc) * delay[topology.target(arc)];
      }
      double rate = design.serviceRate(i);
      stretch[i] = Math.min(MAX_STRETCH, 1 + blocking * availability[i] * rate);
      queues[i].solve(inflow[i] * stretch[i], design.servers(i), design.buffer(i), rate);
      delay[i] = queues[i].full > 0 ? delayBefore(design, i) : 0;
    }
  }

  private double delayBefore(Design design, int i) {
    double pooledRate = capacity(design, i) / stretch[i];
    double scv = network().station(i).scv() + scvPerRate[i] * design.serviceRate(i);
    double places = (double) design.servers(i) + design.buffer(i);
    double full = queues[i].full;
    return full * HoldingNode.meanStay(inflow[i] / pooledRate, full, scv, places) / pooledRate;
  }

  private double capacity(Design design, int i) {
    return design.servers(i) * availability[i] * design.serviceRate(i);
  }

  private void report(Design design) {
    double throughput = 0;
    double offered = 0;
    double lost = 0;
    for (int k = queues.length - 1; k >= 0; k--) {
      int i = topology.order(k);
      GemStation queue = queues[i];
      double busy = Math.min(1, outflow[i] / capacity(design, i));
      double blocked = Math.min(1 - busy, busy * (stretch[i] - 1));
      // The queue's own servers hold only the jobs that get in at their first try.
      double wip = queue.wip + design.servers(i) * (busy + blocked - queue.busy);
      boolean saturated = network().station(i).saturated();
      setStation(i, outflow[i], saturated ? design.servers(i) : wip, busy, blocked, queue.full);
      throughput += outflow[i] * design.exitShare(i);
      double later = 0;
      for (int arc = topology.firstArc(i); arc < topology.firstArc(i + 1); arc++) {
        later += design.share(arc) * lostFrom[topology.target(arc)];
      }
      double stuck = Double.isInfinite(wip) ? 1 - outflow[i] / inflow[i] : 0;
      double refused = refused(design, i);
      lostFrom[i] = stuck + (1 - stuck) * later;
      double arrivalRate = network().station(i).arrivalRate();
      offered += arrivalRate;
      lost += arrivalRate * (refused + (1 - refused) * lostFrom[i]);
    }
    setTotals(throughput, offered > 0 ? lost / offered : 0);
  }

  /** The supply is the surer figure where delays are steep, and full where losses are tiny. */
  private double refused(Design design, int i) {
    double arrivalRate = network().station(i).arrivalRate();
    return arrivalRate > 0 && !isLimitless(design, i) && Math.abs(shortfall[i]) > TOLERANCE
        ? Math.max(0, 1 - supply[i] / arrivalRate)
        : queues[i].full;
  }

  @Override
  public boolean isSettled() {
    return settled;
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!settled) {
      warnings.add("gem-feedback did not settle. Use the evaluator auto or decomposition.");
    }
    if (Arrays.stream(stretch).anyMatch(factor -> factor > 1 + TRUSTED_BLOCKING)) {
      warnings.add(
          "Blocking is not rare here, so the throughput of gem-feedback may be off by a tenth or"
              + " more. Use the evaluator auto or decomposition.");
    }
    return warnings;
  }
}

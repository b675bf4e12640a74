package dev.queuesmith.core.decomposition;

import dev.queuesmith.core.evaluation.Feature;
import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.core.internal.Attrition;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.study.StationMeasure;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Settles the {@link Model} of each design, and reads the figures from it. */
final class FixedPoint extends Workspace {
  static final int MOST_SWEEPS = 50_000;

  /** The sweeps after which the servers of a station are taken to be independent. */
  private static final int MOST_COUPLED_SWEEPS = 500;

  private final int mostSweeps;
  private final Model model;
  private final Iteration iteration;
  private final Occupancy occupancy = new Occupancy();
  private final Attrition attrition;
  private final double[] admitted;
  private boolean settled = true;

  FixedPoint(Network network, int mostSweeps) {
    super(Decomposition.NAME, network, Set.of(Feature.SCRAP, Feature.GENERAL_SERVICE_TIMES));
    model = new Model(network);
    iteration = new Iteration(model);
    this.mostSweeps = mostSweeps;
    attrition = new Attrition(network);
    admitted = new double[network.size()];
  }

  @Override
  public void evaluate(Design design) {
    model.load(design, true);
    settled = iteration.settle(Math.min(mostSweeps, MOST_COUPLED_SWEEPS));
    if (!settled && !Thread.currentThread().isInterrupted()) {
      // Large pools can swing for ever. Independent servers are a little less exact, but calm.
      model.load(design, false);
      settled = iteration.settle(mostSweeps) || iteration.persist(mostSweeps);
    }
    model.balance();
    double throughput = 0;
    double arrivals = 0;
    double lost = 0;
    for (int i = 0; i < network().size(); i++) {
      Node node = model.node(i);
      admitted[i] = node.outsideRate * (1 - node.refused);
      if (node.used) {
        report(i, node);
        throughput += throughput(i) * design.outputShare(i);
        arrivals += node.outsideRate;
        lost += node.outsideRate * node.refused;
      } else {
        setStation(i, 0, 0, 0, 0, 0);
        setFigure(i, StationMeasure.WAITING_TIME, 0);
      }
    }
    if (Double.isInfinite(wip())) {
      lost += attrition.rate(design, this, admitted);
    }
    setTotals(throughput, arrivals > 0 ? Math.min(1, lost / arrivals) : 0);
  }

  @Override
  public boolean isSettled() {
    return settled;
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!settled) {
      warnings.add("The decomposition did not settle. Check these figures with simulation.");
    }
    for (int i = 0; i < network().size(); i++) {
      if (model.node(i).jammed) {
        warnings.add(
            "Rework jams station '%s', which the decomposition cannot follow. Use simulation."
                .formatted(network().station(i).id()));
      }
    }
    network().stations().stream()
        .filter(FixedPoint::isNotGamma)
        .findFirst()
        .map(FixedPoint::twoMoments)
        .ifPresent(warnings::add);
    return warnings;
  }

  private static boolean isNotGamma(Station station) {
    return !station.serviceTimes().isEmpty()
        || switch (station.distribution()) {
          case GAMMA, ERLANG, CONSTANT -> false;
          case HYPEREXPONENTIAL, WEIBULL -> station.scv() != 1;
          case LOGNORMAL, UNIFORM, TRIANGULAR -> true;
        };
  }

  private static String twoMoments(Station station) {
    return ("Station '%s' has %s service, of which the decomposition uses only the mean and scv."
            + " Use simulation to see the effect of its shape.")
        .formatted(
            station.id(), station.serviceTimes().isEmpty() ? station.distribution() : "measured");
  }

  private void report(int station, Node node) {
    occupancy.read(node);
    double busy = Math.min(1, node.working() / node.servers);
    double blocked = node.saturated ? 1 - busy : Math.min(1 - busy, busy * node.blocking.stall);
    double wip = node.servers * (node.saturated ? 1 : busy + blocked) + occupancy.queue;
    setStation(station, node.flow * node.repeats, wip, busy, blocked, occupancy.full);
    double waiting = occupancy.queue + blockedOn(node.feeds) + blockedOn(node.returns);
    setFigure(
        station,
        StationMeasure.WAITING_TIME,
        node.saturated ? Double.NaN : waiting / throughput(station));
    setFigure(station, StationMeasure.TURNED_AWAY, node.outsideRate > 0 ? node.refused : 0);
  }

  /** The jobs that are blocked at the start of some links. */
  private static double blockedOn(Links links) {
    double jobs = 0;
    for (int k = 0; k < links.size(); k++) {
      jobs += links.get(k).from.working() * links.get(k).blocking.stall;
    }
    return jobs;
  }
}

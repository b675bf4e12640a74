package dev.queuesmith.studies.optimize;

import dev.queuesmith.core.decomposition.Decomposition;
import dev.queuesmith.core.evaluation.Evaluator;
import dev.queuesmith.core.evaluation.Feature;
import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.core.input.Limits;
import dev.queuesmith.core.internal.Capacity;
import dev.queuesmith.core.internal.ErlangQueue;
import dev.queuesmith.core.network.Attribute;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.network.Topology;
import dev.queuesmith.core.study.StationMeasure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The decomposition of a simpler network, with rough figures for what that leaves out. It only
 * guides a search, and simulation decides.
 *
 * <ul>
 *   <li>A station whose jobs give up becomes a pure delay, which passes on the share that Erlang's
 *       model A serves at its flow, averaged over the peaks of its arrivals.
 *   <li>Other peaks are levelled.
 *   <li>The wait of a job that waits at all is taken to be exponential.
 * </ul>
 */
final class Simplified implements Evaluator {
  private static final Evaluator DECOMPOSITION = new Decomposition();

  /** The levels of arrivals that stand for a profile. */
  private static final int LEVELS = 8;

  /** The flows and the shares that give up depend on each other, where one queue feeds another. */
  private static final int PASSES = 2;

  /** Whether a network has anything that this adds to the decomposition. */
  static boolean isNeededFor(Network network) {
    return isRoughFor(network)
        || network.stations().stream().anyMatch(station -> station.waitTarget().isPresent());
  }

  /** Whether even the direction in which its figures change may be wrong. */
  static boolean isRoughFor(Network network) {
    return Feature.PATIENCE.isIn(network) || Feature.ARRIVAL_PROFILE.isIn(network);
  }

  @Override
  public String name() {
    return DECOMPOSITION.name();
  }

  @Override
  public double effort(Network network) {
    return DECOMPOSITION.effort(plain(network));
  }

  @Override
  public Workspace compile(Network network) {
    return new Figures(network);
  }

  private static boolean isDelay(Station station) {
    return station.servers() == Station.UNLIMITED
        || (station.patience().isPresent() && !station.saturated());
  }

  private static Network plain(Network network) {
    List<Station> stations = new ArrayList<>();
    for (Station station : network.stations()) {
      Station.Builder plain =
          station.toBuilder().arrivalProfile(null).set(Attribute.PATIENCE, Double.NaN);
      stations.add((isDelay(station) ? plain.servers(Station.UNLIMITED) : plain).build());
    }
    return Network.of(stations);
  }

  /** The rates of a station's outside arrivals in equally long parts of the time. */
  private static double[] levels(Station station) {
    double[] weights =
        station.arrivalProfile().stream()
            .flatMap(p -> p.weights().stream())
            .mapToDouble(w -> w)
            .sorted()
            .toArray();
    int count = Math.min(LEVELS, weights.length);
    double[] levels = new double[Math.max(1, count)];
    Arrays.setAll(
        levels,
        k ->
            count == 0
                ? 1
                : Arrays.stream(
                        weights, k * weights.length / count, (k + 1) * weights.length / count)
                    .average()
                    .orElseThrow());
    double mean = Arrays.stream(levels).average().orElseThrow();
    return Arrays.stream(levels).map(level -> station.arrivalRate() * level / mean).toArray();
  }

  private static final class Figures extends Workspace {
    private final Workspace plain;
    private final List<double[]> levels;
    private final boolean hasPatience;

    Figures(Network network) {
      super(DECOMPOSITION.name(), network, EnumSet.allOf(Feature.class));
      plain = DECOMPOSITION.compile(plain(network));
      hasPatience = Feature.PATIENCE.isIn(network);
      levels = network.stations().stream().map(Simplified::levels).toList();
    }

    @Override
    public void evaluate(Design design) {
      Design thinned = plain.network().design();
      Map<Integer, ErlangQueue> impatient = new HashMap<>();
      thin(design, impatient, thinned);
      for (int pass = 0; pass < PASSES && hasPatience; pass++) {
        double[] flow = Capacity.greatestFlows(plain.network(), thinned);
        for (int i = 0; i < flow.length; i++) {
          Station station = network().station(i);
          if (isDelay(station) && station.patience().isPresent()) {
            impatient.put(i, erlang(design, i, flow[i]));
          }
        }
        thin(design, impatient, thinned);
      }
      plain.evaluate(thinned);
      double throughput = 0;
      double lost = plain.loss() * network().totalArrivalRate();
      for (int i = 0; i < network().size(); i++) {
        if (impatient.containsKey(i)) {
          report(design, i, impatient.get(i));
          lost += plain.throughput(i) - throughput(i);
        } else {
          report(design, i);
        }
        throughput += throughput(i) * design.outputShare(i);
      }
      setTotals(throughput, lost > 0 ? Math.min(1, lost / network().totalArrivalRate()) : 0);
    }

    /** Copies a design, but for the jobs that give up. */
    private void thin(Design design, Map<Integer, ErlangQueue> impatient, Design thinned) {
      Topology topology = network().topology();
      for (int i = 0; i < network().size(); i++) {
        boolean delay = isDelay(network().station(i));
        thinned.setServers(i, delay ? Station.UNLIMITED : design.servers(i));
        thinned.setBuffer(i, design.buffer(i));
        thinned.setServiceRate(i, design.serviceRate(i));
        double served = impatient.containsKey(i) ? served(impatient.get(i)) : 1;
        for (int arc = topology.firstArc(i); arc < topology.firstArc(i + 1); arc++) {
          thinned.setShare(arc, design.share(arc) * served);
        }
      }
    }

    private static double served(ErlangQueue queue) {
      return Math.max(0, 1 - queue.abandoned() - queue.turnedAway());
    }

    private ErlangQueue erlang(Design design, int i, double flow) {
      Station station = network().station(i);
      double rate = design.serviceRate(i) * station.availability();
      double[] sums = new double[5];
      for (double outside : levels.get(i)) {
        double arrivals = Math.max(1e-9 * rate, flow - station.arrivalRate() + outside);
        double weight = arrivals / Math.max(flow, 1e-9 * rate) / levels.get(i).length;
        ErlangQueue level =
            ErlangQueue.of(
                station,
                arrivals,
                rate,
                design.servers(i),
                Math.min(design.buffer(i), Limits.MAX_BUFFER));
        sums[0] += weight * level.turnedAway();
        sums[1] += weight * level.abandoned();
        sums[2] += level.queue() / levels.get(i).length;
        sums[3] += weight * level.waitingTime();
        sums[4] += weight * level.serviceLevel();
      }
      return new ErlangQueue(sums[0], sums[1], sums[2], sums[3], Math.min(1, sums[4]));
    }

    private void report(Design design, int i, ErlangQueue queue) {
      double flow = plain.throughput(i) * served(queue);
      double busy = Math.min(1, flow / Capacity.of(network(), design, i));
      setStation(
          i, flow, plain.wip(i) * served(queue) + queue.queue(), busy, 0, queue.turnedAway());
      setFigure(
          i,
          StationMeasure.TURNED_AWAY,
          network().station(i).arrivalRate() > 0 ? queue.turnedAway() : 0);
      setFigure(i, StationMeasure.ABANDONED, queue.abandoned());
      setFigure(i, StationMeasure.WAITING_TIME, queue.waitingTime());
      setFigure(i, StationMeasure.SERVICE_LEVEL, queue.serviceLevel());
    }

    private void report(Design design, int i) {
      Station station = network().station(i);
      boolean delay = isDelay(station);
      setStation(
          i,
          plain.throughput(i),
          plain.wip(i),
          delay ? 0 : plain.busy(i),
          delay ? 0 : plain.blocked(i),
          plain.fullProbability(i));
      double wait = delay ? 0 : plain.figure(i, StationMeasure.WAITING_TIME);
      double turnedAway = plain.figure(i, StationMeasure.TURNED_AWAY);
      setFigure(i, StationMeasure.TURNED_AWAY, turnedAway);
      setFigure(i, StationMeasure.WAITING_TIME, wait);
      setFigure(i, StationMeasure.ABANDONED, 0);
      if (station.waitTarget().isPresent() && !station.saturated()) {
        double refused = turnedAway * station.arrivalRate();
        double admitted = refused > 0 ? throughput(i) / (throughput(i) + refused) : 1;
        double late =
            wait > 0
                ? late(
                    design.servers(i),
                    busy(i) + blocked(i),
                    wait,
                    station.waitTarget().getAsDouble())
                : 0;
        setFigure(i, StationMeasure.SERVICE_LEVEL, admitted * (1 - late));
      }
    }

    /** The chance to wait at all is by Erlang's formula C. */
    private static double late(int servers, double occupied, double meanWait, double target) {
      double waits = ErlangQueue.erlangC(servers, servers * occupied);
      return waits > 0 ? waits * Math.exp(-target * waits / meanWait) : 0;
    }

    @Override
    public boolean isSettled() {
      return plain.isSettled();
    }

    @Override
    public List<String> warnings() {
      List<String> warnings = new ArrayList<>(plain.warnings());
      warnings.add(
          "These figures are of a simpler network, which only guides the search. Check them with simulation.");
      return warnings;
    }
  }
}

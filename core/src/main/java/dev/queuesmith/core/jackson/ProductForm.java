package dev.queuesmith.core.jackson;

import dev.queuesmith.core.evaluation.Feature;
import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.internal.ErlangQueue;
import dev.queuesmith.core.internal.TrafficEquations;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.study.StationMeasure;

/** The workspace of {@link Jackson}. An unstable station passes on what its servers can do. */
final class ProductForm extends Workspace {

  private final TrafficEquations traffic;
  private final double[] outside;
  private final double[] capacity;
  private final double[] inflow;
  private final double totalArrivalRate;
  private final boolean scraps;

  ProductForm(Network network) {
    super(Jackson.NAME, network, Jackson.SUPPORTED);
    scraps = Feature.SCRAP.isIn(network);
    traffic = new TrafficEquations(network.topology());
    outside = network.stations().stream().mapToDouble(Station::arrivalRate).toArray();
    capacity = new double[network.size()];
    inflow = new double[network.size()];
    totalArrivalRate = network.totalArrivalRate();
  }

  static void requireUnlimited(Station station, int buffer) {
    if (buffer != Station.UNLIMITED && station.servers() != Station.UNLIMITED) {
      throw InputException.ofKey(
              "buffer",
              "jackson cannot handle a finite buffer; write buffer: unlimited and do not vary it, or use the evaluator"
                  + " exact, simulation or decomposition")
          .inStation(station.id());
    }
  }

  @Override
  public void evaluate(Design design) {
    for (int i = 0; i < capacity.length; i++) {
      requireUnlimited(network().station(i), design.buffer(i));
      capacity[i] = design.servers(i) * design.serviceRate(i);
    }
    traffic.solve(design, outside, capacity, inflow);
    double lost = 0;
    double leaving = 0;
    for (int i = 0; i < capacity.length; i++) {
      Station station = network().station(i);
      if (station.patience().isPresent() || station.waitTarget().isPresent()) {
        reportInFull(design, i);
      } else {
        reportMeans(design, i);
      }
      lost += inflow[i] - throughput(i);
      leaving += throughput(i) * design.outputShare(i);
    }
    setTotals(
        lost > 0 || scraps ? leaving : totalArrivalRate, Math.min(1, lost / totalArrivalRate));
  }

  /** This allocates nothing. */
  private void reportMeans(Design design, int i) {
    double waits = ErlangQueue.erlangC(design.servers(i), inflow[i] / design.serviceRate(i));
    double wait = waits < 1 ? waits / (capacity[i] - inflow[i]) : Double.POSITIVE_INFINITY;
    report(design, i, Math.min(inflow[i], capacity[i]), inflow[i] * wait, wait);
  }

  private void reportInFull(Design design, int i) {
    ErlangQueue queue =
        ErlangQueue.of(
            network().station(i),
            inflow[i],
            design.serviceRate(i),
            design.servers(i),
            Station.UNLIMITED);
    double outflow = Math.min(inflow[i] * (1 - queue.abandoned()), capacity[i]);
    report(design, i, outflow, queue.queue(), queue.waitingTime());
    setFigure(i, StationMeasure.SERVICE_LEVEL, queue.serviceLevel());
    setFigure(i, StationMeasure.ABANDONED, queue.abandoned());
  }

  private void report(Design design, int i, double outflow, double queue, double wait) {
    double busy = design.servers(i) == Station.UNLIMITED ? 0 : outflow / capacity[i];
    setStation(i, outflow, outflow / design.serviceRate(i) + queue, busy, 0, 0);
    setFigure(i, StationMeasure.WAITING_TIME, wait);
  }

  double inflow(int station) {
    return inflow[station];
  }
}

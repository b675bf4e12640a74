package dev.queuesmith.core.simulation;

import dev.queuesmith.core.network.Breakdowns;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;

/** The moments of a service time with its repairs. */
final class ProcessTime {
  private ProcessTime() {}

  static double mean(Station station, double serviceRate) {
    return 1 / (serviceRate * station.availability());
  }

  static double scv(Station station, double serviceRate) {
    return station.scv()
        + serviceRate * station.breakdowns().map(Breakdowns::scvPerRate).orElse(0.0);
  }

  /** The greatest scv of any process time or any gap between arrivals. */
  static double greatestScv(Network network, Design design) {
    double greatest = 0;
    for (int i = 0; i < network.size(); i++) {
      Station station = network.station(i);
      greatest = Math.max(greatest, scv(station, design.serviceRate(i)));
      greatest = Math.max(greatest, station.arrivalRate() > 0 ? station.arrivalScv() : 0);
    }
    return greatest;
  }
}

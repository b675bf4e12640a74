package dev.queuesmith.core.exact;

import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.network.Topology;
import java.util.ArrayList;
import java.util.List;

/** One station's part of a state, and how a job that enters or leaves changes it. */
final class Place {
  /** An arc in use. The rank is its source's among the feeders of its target. */
  record Route(Place target, int rank, double share) {}

  final int index;
  final boolean saturated;
  final int servers;
  final double arrivalRate;
  final double serviceRate;
  final double failureRate;
  final double repairRate;
  final double availability;
  final double giveUpRate;

  /** The share of finished jobs that leaves the network, as scrap or as output. */
  final double exitShare;

  final double outputShare;
  final Phases service;
  final Phases arrivals;
  final List<Route> routes = new ArrayList<>();

  final Field arrivalPhase;

  /** The servers in each phase that are up, then those under repair. */
  final Field[] working;

  final Field blocked;
  private final Field jobs;
  private final int capacity;
  private final List<Place> feeders = new ArrayList<>();

  /** How many upstream servers wait for room here. */
  private final Field holders;

  /** At a merge, the ranks of their stations, longest wait first. */
  private final Field[] holderOrder;

  /** Adds a station to the places upstream of it, which are there unless no work reaches them. */
  Place(Network network, Design design, int index, Place[] upstream, Field.Layout layout) {
    this.index = index;
    Station station = network.station(index);
    saturated = station.saturated();
    servers = design.servers(index);
    capacity = saturated ? Integer.MAX_VALUE : servers + design.buffer(index);
    arrivalRate = station.arrivalRate();
    serviceRate = design.serviceRate(index);
    failureRate = station.breakdowns().map(b -> 1 / b.meanTimeToFailure()).orElse(0.0);
    repairRate = station.breakdowns().map(b -> 1 / b.meanTimeToRepair()).orElse(0.0);
    availability = station.availability();
    giveUpRate = 1 / station.patience().orElse(Double.POSITIVE_INFINITY);
    outputShare = design.outputShare(index);
    exitShare = outputShare + station.scrap();
    service = Phases.ofService(station);
    arrivals = Phases.ofArrivals(station);
    Topology topology = network.topology();
    int feedingServers = 0;
    for (int at = topology.firstInArc(index); at < topology.firstInArc(index + 1); at++) {
      int arc = topology.inArc(at);
      Place feeder = upstream[topology.source(arc)];
      if (feeder != null && design.onwardShare(arc) > 0) {
        feeder.routes.add(new Route(this, feeders.size(), design.onwardShare(arc)));
        feeders.add(feeder);
        feedingServers += feeder.servers;
      }
    }
    arrivalPhase = layout.next(arrivals.count() - 1);
    jobs = layout.next(saturated ? 0 : capacity);
    working = layout.next(Phases.modes(station), servers);
    blocked = layout.next(servers);
    holders = layout.next(feedingServers);
    holderOrder = layout.next(feeders.size() > 1 ? feedingServers : 0, feeders.size() - 1);
  }

  boolean getsWork() {
    return saturated || arrivalRate > 0 || !feeders.isEmpty();
  }

  int jobs(long[] state) {
    return saturated ? servers : jobs.of(state);
  }

  boolean isFull(long[] state) {
    return jobs.of(state) == capacity;
  }

  /** Takes in a job, for which there is room. */
  void enter(long[] state) {
    if (jobs.of(state) < servers) {
      working[0].add(state, 1);
    }
    jobs.add(state, 1);
  }

  /** Lets a finished job go, and passes the room that it leaves upstream. */
  void leave(long[] state) {
    Place place = this;
    while (place.holders.of(state) > 0) {
      place.working[0].add(state, 1);
      place = place.takeFirstHolder(state);
      place.blocked.add(state, -1);
    }
    if (place.saturated || place.jobs.of(state) > place.servers) {
      place.working[0].add(state, 1);
    }
    if (!place.saturated) {
      place.jobs.add(state, -1);
    }
  }

  /** The jobs in the buffer. */
  int waiting(long[] state) {
    return Math.max(0, jobs(state) - servers);
  }

  /** The jobs that are blocked upstream for this station. */
  int awaited(long[] state) {
    return holders.of(state);
  }

  /** Takes a job out of the buffer, and passes the room that it leaves upstream. */
  void giveUp(long[] state) {
    if (holders.of(state) == 0) {
      jobs.add(state, -1);
      return;
    }
    Place feeder = takeFirstHolder(state);
    feeder.blocked.add(state, -1);
    feeder.leave(state);
  }

  /** Makes a server of a feeder wait for room here. */
  void hold(long[] state, int rank) {
    if (holderOrder.length > 0) {
      holderOrder[holders.of(state)].set(state, rank);
    }
    holders.add(state, 1);
    feeders.get(rank).blocked.add(state, 1);
  }

  private Place takeFirstHolder(long[] state) {
    holders.add(state, -1);
    if (holderOrder.length == 0) {
      return feeders.get(0);
    }
    int first = holderOrder[0].of(state);
    int left = holders.of(state);
    for (int k = 0; k < left; k++) {
      holderOrder[k].set(state, holderOrder[k + 1].of(state));
    }
    holderOrder[left].set(state, 0);
    return feeders.get(first);
  }
}

package dev.queuesmith.core.decomposition;

import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Topology;

/** The stations and links of a design, and the unknowns that one sweep hands to the next. */
final class Model {
  /** A smaller flow counts as none. */
  private static final double TRICKLE = 1e-60;

  /** Places beyond about this many are too far away to matter to a neighbour. */
  private static final double MOST_PLACES = 30;

  private final Topology topology;
  private final Layout layout;
  private final Node[] nodes;
  private final Link[] links;
  private final Sweep sweep;

  /** The stations that have work, in the order of the flow. */
  private final Node[] used;

  private int usedCount;
  private boolean fresh;
  private boolean hasRework;

  Model(Network network) {
    topology = network.topology();
    layout = new Layout(network);
    nodes = new Node[network.size()];
    int mostFeeds = 0;
    for (int i = 0; i < nodes.length; i++) {
      int arcsIn = topology.firstInArc(i + 1) - topology.firstInArc(i);
      nodes[i] =
          new Node(network.station(i), arcsIn, topology.firstArc(i + 1) - topology.firstArc(i));
      mostFeeds = Math.max(mostFeeds, arcsIn);
    }
    used = nodes.clone();
    links = new Link[topology.arcs()];
    for (int arc = 0; arc < links.length; arc++) {
      links[arc] = new Link(nodes[topology.source(arc)], nodes[topology.target(arc)]);
    }
    sweep = new Sweep(mostFeeds);
  }

  Node node(int station) {
    return nodes[station];
  }

  /** The most unknowns that any design has. */
  int mostUnknowns() {
    return 2 * nodes.length + 3 * links.length;
  }

  /**
   * Takes on a design, with nobody blocked as the first guess.
   *
   * @param coupled whether the servers of a {@link Pool} hinder one another
   */
  void load(Design design, boolean coupled) {
    int reached = layout.arrange(design);
    for (int i = 0; i < nodes.length; i++) {
      double repeatShare = 0;
      for (int arc = topology.firstArc(i); arc < topology.firstArc(i + 1); arc++) {
        repeatShare += topology.target(arc) == i ? design.onwardShare(arc) : 0;
      }
      nodes[i].reset(design.servers(i), design.buffer(i), design.serviceRate(i), repeatShare);
    }
    usedCount = 0;
    fresh = true;
    hasRework = false;
    for (int k = 0; k < reached; k++) {
      Node node = nodes[layout.station(k)];
      double offered = node.saturated ? node.capacity() : node.flow + node.outsideRate;
      node.flow = Math.min(node.capacity(), offered);
      node.used = node.flow > 0;
      if (node.used) {
        used[usedCount++] = node;
        surveyFeeds(node, offered);
        node.drain.reset(coupled ? Pool.DRAINING : 0);
        connect(layout.station(k), design, coupled);
      }
    }
  }

  private static void surveyFeeds(Node node, double offered) {
    node.feeders = 0;
    for (int k = 0; k < node.feeds.size(); k++) {
      Link link = node.feeds.get(k);
      node.feeders += link.from.servers;
      link.others = 1 - link.share * link.from.flow / offered;
    }
    // Idle servers store room, and blocked ones store work, much as a buffer does.
    double places = node.buffer + (node.width - 1) + (Math.sqrt(Math.max(1, node.feeders)) - 1);
    node.places = places / (1 + places / MOST_PLACES);
  }

  /** Connects the links on which a station passes work on, and guesses their flows. */
  private void connect(int station, Design design, boolean coupled) {
    Node node = nodes[station];
    for (int arc = topology.firstArc(station); arc < topology.firstArc(station + 1); arc++) {
      Link link = links[arc];
      link.share = Math.min(1, design.onwardShare(arc) * node.repeats);
      link.rework = layout.leadsBack(arc);
      if (topology.target(arc) == station
          || link.share * node.flow < TRICKLE
          || (link.rework && !link.to.used)) {
        continue;
      }
      link.others = 0;
      link.blocking.clear();
      link.siblings.clear();
      link.supply.reset(coupled ? Pool.SUPPLYING : 0);
      node.outlets.add(link);
      if (link.rework) {
        node.reworks = true;
        hasRework = true;
        link.to.returns.add(link);
      } else {
        link.to.feeds.add(link);
        link.to.flow += link.share * node.flow;
      }
    }
  }

  void sweep() {
    sweep.run(used, usedCount, fresh);
    fresh = false;
  }

  boolean hasRework() {
    return hasRework;
  }

  /** Removes what the iteration left of the chains' disagreement. */
  void balance() {
    Balance.restore(used, usedCount);
  }

  /** Copies out the unknowns, none of which has a unit, and returns their number. */
  int save(double[] values) {
    int at = 0;
    for (int i = 0; i < usedCount; i++) {
      Node node = used[i];
      if (node.reworks) {
        values[at++] = node.working();
      }
      if (node.servers > 1 && !node.outlets.isEmpty()) {
        values[at++] = node.drain.correction;
      }
      for (int k = 0; k < node.outlets.size(); k++) {
        Link link = node.outlets.get(k);
        values[at++] = link.blocking.stall;
        if (node.servers > 1) {
          values[at++] = link.blocking.servers;
          values[at++] = link.supply.correction;
        }
      }
    }
    return at;
  }

  /** The reverse of {@link #save}. */
  void restore(double[] values) {
    int at = 0;
    for (int i = 0; i < usedCount; i++) {
      Node node = used[i];
      if (node.reworks) {
        node.flow = values[at++] * node.rate;
      }
      if (node.servers > 1 && !node.outlets.isEmpty()) {
        node.drain.correction = values[at++];
      }
      for (int k = 0; k < node.outlets.size(); k++) {
        Link link = node.outlets.get(k);
        link.blocking.stall = values[at++];
        if (node.servers > 1) {
          link.blocking.servers = values[at++];
          link.supply.correction = values[at++];
        }
      }
    }
  }
}

package dev.queuesmith.core.simulation;

import dev.queuesmith.core.evaluation.Feature;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Topology;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Discrete-event simulation of a network whose figures need only counts of jobs.
 *
 * <p>Jobs are counted, not stored, and servers have no identity: an event is a time and one of the
 * {@link Labels}, which tells the move that a job then tries. An {@link Entrance} needs no events
 * for its arrivals and a {@link Sink} none for its services, so most networks have fewer events
 * than services. A job has left the network once it is in a sink.
 */
final class EventEngine implements Engine {

  private static final int EVENTS_AT_A_TIME = 1 << 16;

  /** However many are pending, more events than this would keep an interrupt waiting. */
  private static final int MOST_EVENTS_AT_A_TIME = 1 << 20;

  /** The servers of a station that the event list has room for at first. */
  private static final int FIRST_SERVERS = 16;

  private static final Set<Feature> SUPPORTED =
      Set.of(Feature.SCRAP, Feature.GENERAL_SERVICE_TIMES);

  /** A job's way out of a station. Without a target, the job leaves the network. */
  private record Move(Node from, @Nullable Node target) {}

  private final Node[] nodes;
  private final Labels labels;
  private final Move[] moves;

  private final EventList events;
  private final Epochs epochs;
  private final @Nullable BlockingCycles cycles;
  private long eventsBefore;
  private long departed;

  EventEngine(Network network, Design design, BitSet full, long seed) {

    int pending = 1;
    for (int i = 0; i < network.size(); i++) {
      pending += Math.min(design.servers(i), FIRST_SERVERS);
      pending += network.station(i).arrivalRate() > 0 ? 1 : 0;
    }
    labels = new Labels(network.topology());
    nodes = new Node[network.size()];
    Arrays.setAll(nodes, i -> new Node(network, design, i, labels, seed));
    moves = moves(network.topology());
    events = new EventList(labels.epoch() + 1, pending, network.totalArrivalRate());
    epochs = new Epochs(network);
    cycles =
        network.topology().cycle().isEmpty()
            ? null
            : new BlockingCycles(Arrays.stream(nodes).map(node -> node.holders).toList());
    for (Node node : nodes) {
      node.open(full.get(node.index), events);
    }
    if (Double.isFinite(epochs.length())) {
      events.add(labels.epoch(), epochs.length());
    }
  }

  static boolean suits(Network network) {
    return Feature.allSupported(network, SUPPORTED);
  }

  private Move[] moves(Topology topology) {
    Move[] byLabel = new Move[labels.moves()];
    for (int i = 0; i < nodes.length; i++) {
      int label = labels.firstRoute(i);
      for (int arc = topology.firstArc(i); arc < topology.firstArc(i + 1); arc++) {
        byLabel[label++] = new Move(nodes[i], nodes[topology.target(arc)]);
      }
      byLabel[label] = new Move(nodes[i], null);
      byLabel[labels.endOfDelay(i)] = byLabel[label];
    }
    return byLabel;
  }

  /** The first stretch is short, so that the event list is soon fitted to the rate of events. */
  @Override
  public void advance(long departures, Tally tally) {
    int pending = events.room();
    int wanted = eventsBefore == 0 ? 4 * pending + 256 : Math.max(EVENTS_AT_A_TIME, 16 * pending);
    int limit = Math.min(MOST_EVENTS_AT_A_TIME, wanted);
    int handled = 0;
    double now = 0;
    for (departed = 0; departed < departures && handled < limit; handled++) {
      long event = events.take();
      int label = events.label(event);
      now = EventList.time(event);
      if (label < moves.length) {
        attempt(moves[label], now);
      } else if (label < labels.epoch()) {
        arrive(nodes[label - moves.length], now);
      } else {
        beginEpoch(eventsBefore + handled, now);
      }
    }
    eventsBefore += handled;
    settle(now, handled / now, tally);
  }

  private void attempt(Move move, double now) {
    Node node = move.from();
    Node target = move.target();
    if (target == null) {
      departed++;
    } else if (target.sink != null) {
      double delay = target.sink.take(now);
      if (delay > 0) {
        node.blockedTime += delay;
        target.awaitedTime += delay;
        events.add(labels.endOfDelay(node.index), now + delay);
        return;
      }
      departed++;
    } else if (target.isFull()) {
      block(node, target, now);
      return;
    } else {
      target.enter(now, events);
    }
    // The place that the job leaves is handed up a chain of blocked servers.
    while (node.holders.size() > 0) {
      node.exchange(now, events);
      node.awaitedTime += now;
      node = nodes[node.holders.removeFirst()];
      node.blockedTime += now;
    }
    node.leave(now, events);
  }

  private void block(Node node, Node target, double now) {
    if (cycles != null && cycles.closes(node.index, target.index)) {
      swap(cycles, node, target, now);
    } else {
      node.blockedTime -= now;
      target.awaitedTime -= now;
      target.holders.add(node.index);
    }
  }

  /** Every job of a cycle moves on at once, so each station keeps its count and frees a server. */
  private void swap(BlockingCycles cycle, Node node, Node target, double now) {
    for (Node at = target; at.index != node.index; ) {
      at.blockedTime += now;
      at.exchange(now, events);
      at = nodes[cycle.unblock(at.index)];
      at.awaitedTime += now;
    }
    node.exchange(now, events);
  }

  private void arrive(Node node, double now) {
    Arrivals arrivals = Objects.requireNonNull(node.arrivals);
    arrivals.arrive(now, !node.isFull());
    if (!node.isFull()) {
      node.enter(now, events);
    }
    if (!node.isFull()) {
      arrivals.wake(now, events);
    }
  }

  private void beginEpoch(long eventsSoFar, double now) {
    long number = epochs.next(eventsSoFar);
    for (Node node : nodes) {
      node.jumpTo(number, now);
    }
    events.add(labels.epoch(), now + epochs.length());
  }

  /** Tallies everything up to now, and sets the clock back to 0 so that it keeps its digits. */
  private void settle(double now, double eventRate, Tally tally) {
    tally.time += now;
    tally.departures += departed;
    events.setBack(
        now, eventRate, event -> defer(events.label(event), EventList.time(event) - now));
    for (Node node : nodes) {
      for (int place = 0; place < node.holders.size(); place++) {
        tally.add(node.holders.get(place), Tally.BLOCKED, now);
      }
      node.settle(now, tally);
    }
  }

  /** Services and delays are summed when they begin, so what remains of them is not yet due. */
  private void defer(int label, double remaining) {
    if (label < moves.length) {
      Node node = moves[label].from();
      if (label == labels.endOfDelay(node.index)) {
        node.deferBlocked(remaining);
      } else {
        node.deferBusy(remaining);
      }
    }
  }
}

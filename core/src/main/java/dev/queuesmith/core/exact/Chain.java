package dev.queuesmith.core.exact;

import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;

/** The Markov chain of a design: the states that the empty network can reach, breadth first. */
final class Chain {
  /** The stations that get work, in topological order. */
  final List<Place> places = new ArrayList<>();

  final States states;

  /** The transitions to states with higher numbers. */
  final Transitions ahead;

  /** The transitions to states with lower numbers. */
  final Transitions behind;

  final int words;

  /** The most transitions that it takes to reach a state. */
  int depth;

  private final long[] state;
  private final long[] next;
  private int number;

  Chain(Network network, Design design, int expectedStates) {
    Field.Layout layout = new Field.Layout();
    Place[] byStation = new Place[network.size()];
    for (int k = 0; k < network.size(); k++) {
      Place place = new Place(network, design, network.topology().order(k), byStation, layout);
      if (place.getsWork()) {
        byStation[place.index] = place;
        places.add(place);
      }
    }
    words = layout.words();
    state = new long[words];
    next = new long[words];
    states = new States(words, expectedStates);
    ahead = new Transitions(expectedStates);
    behind = new Transitions(expectedStates);
    explore();
  }

  /** Calls {@link #heedInterrupt()} at every 1,024th state of a loop. */
  static void heedInterrupt(int state) {
    if ((state & 1023) == 1023) {
      heedInterrupt();
    }
  }

  /** Abandons the solution, by a {@link CancellationException}, if the thread is interrupted. */
  static void heedInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  private void explore() {
    for (Place place : places) {
      place.working[0].set(state, place.saturated ? place.servers : 0);
    }
    states.number(state);
    int levelEnd = 1;
    for (number = 0; number < states.count(); number++) {
      heedInterrupt(number);
      if (number == levelEnd) {
        depth++;
        levelEnd = states.count();
      }
      states.read(number, state);
      states.read(number, next);
      for (Place place : places) {
        if (place.arrivalRate > 0) {
          addArrival(place);
        }
        if (place.giveUpRate > 0 && place.waiting(state) > 0) {
          place.giveUp(next);
          add(place.giveUpRate * place.waiting(state));
        }
        for (int mode = 0; mode < place.working.length; mode++) {
          addWork(place, mode, place.working[mode].of(state));
        }
      }
      ahead.endRow();
      behind.endRow();
    }
  }

  private void addArrival(Place place) {
    int phase = place.arrivalPhase.of(state);
    boolean arrives = phase + 1 == place.arrivals.count();
    place.arrivalPhase.set(next, arrives ? 0 : phase + 1);
    if (arrives && !place.isFull(state)) {
      place.enter(next);
    }
    add(place.arrivalRate * place.arrivals.rate(phase));
  }

  /** Adds what can happen to the servers that are in one mode. */
  private void addWork(Place place, int mode, int servers) {
    if (servers == 0) {
      return;
    }
    int phases = place.service.count();
    if (mode >= phases) {
      addChange(place, mode, mode - phases, servers * place.repairRate);
      return;
    }
    double rate = servers * place.serviceRate * place.service.rate(mode);
    double onward = place.service.onward(mode);
    addChange(place, mode, mode + phases, servers * place.failureRate);
    addChange(place, mode, mode + 1, rate * onward);
    if (onward < 1) {
      addFinish(place, mode, rate * (1 - onward));
    }
  }

  private void addChange(Place place, int from, int to, double rate) {
    if (rate > 0) {
      place.working[from].add(next, -1);
      place.working[to].add(next, 1);
      add(rate);
    }
  }

  private void addFinish(Place place, int mode, double rate) {
    for (Place.Route route : place.routes) {
      place.working[mode].add(next, -1);
      if (route.target().isFull(state)) {
        route.target().hold(next, route.rank());
      } else {
        route.target().enter(next);
        place.leave(next);
      }
      add(rate * route.share());
    }
    if (place.exitShare > 0) {
      place.working[mode].add(next, -1);
      place.leave(next);
      add(rate * place.exitShare);
    }
  }

  /** Adds the transition to the next state, and makes that a copy of the present one again. */
  private void add(double rate) {
    int target = states.number(next);
    if (target != number) {
      (target > number ? ahead : behind).add(target, rate);
    }
    states.read(number, next);
  }
}

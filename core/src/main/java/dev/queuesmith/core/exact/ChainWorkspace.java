package dev.queuesmith.core.exact;

import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.internal.ErlangQueue;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.study.StationMeasure;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;

/** The workspace of {@link Exact}. It builds and solves a new chain for each design. */
final class ChainWorkspace extends Workspace {
  private static final double MAX_BAND_ENTRIES = 2e7;
  private static final double MAX_BAND_WORK = 2e10;

  /** The share by which the flows in and out may differ in a solution that is trusted. */
  private static final double MAX_IMBALANCE = 1e-9;

  private final int maxStates;
  private boolean accurate = true;

  ChainWorkspace(Network network, int maxStates) {
    super(Exact.NAME, network, Exact.SUPPORTED);
    this.maxStates = maxStates;
  }

  @Override
  public void evaluate(Design design) {
    int expected = checkedSize(design);
    try {
      solve(new Chain(network(), design, expected));
      if (Exact.isErlangQueue(network())) {
        Station station = network().station(0);
        ErlangQueue queue =
            ErlangQueue.of(
                station,
                station.arrivalRate(),
                design.serviceRate(0),
                design.servers(0),
                design.buffer(0));
        setFigure(0, StationMeasure.WAITING_TIME, queue.waitingTime());
        setFigure(0, StationMeasure.SERVICE_LEVEL, queue.serviceLevel());
      }
    } catch (CancellationException interrupted) {
      accurate = false;
      clearStations();
      setTotals(0, 0);
    } catch (OutOfMemoryError full) {
      // Only the chain's own arrays are large, and they are garbage by now.
      throw outOfMemory(expected);
    }
  }

  private int checkedSize(Design design) {
    int limitless = Exact.firstUnlimited(network(), design);
    if (limitless >= 0) {
      throw InputException.ofKey(
              "buffer",
              "exact cannot handle an unlimited buffer; give a number, or use the evaluator"
                  + " simulation, decomposition or jackson")
          .inStation(network().station(limitless).id());
    }
    double states = StateCount.of(network(), design);
    if (states > maxStates) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "the Markov chain would have %s states, and exact takes up to %,d; use the evaluator"
                  + " simulation or decomposition%s",
              inWords(states),
              maxStates,
              states <= Exact.HIGHEST_LIMIT ? ", or raise maxStates" : ""));
    }
    if (states * Exact.LEAST_BYTES_PER_STATE > (double) Runtime.getRuntime().maxMemory()) {
      throw outOfMemory(states);
    }
    return (int) states;
  }

  private static InputException outOfMemory(double states) {
    return new InputException(
        String.format(
            Locale.ROOT,
            "the Markov chain has %s states, too many for Java's %d MB of memory; raise -Xmx, or use"
                + " the evaluator simulation or decomposition",
            inWords(states),
            Runtime.getRuntime().maxMemory() >> 20));
  }

  private static String inWords(double states) {
    if (states >= StateCount.COUNTLESS) {
      return "more than 1e30";
    }
    return String.format(Locale.ROOT, states < 1e12 ? "about %,.0f" : "about %.1e", states);
  }

  /** Iteration takes more sweeps the deeper the chain is. Elimination is also the last resort. */
  private void solve(Chain chain) {
    double sweepWork = (chain.ahead.count() + chain.behind.count()) * (60.0 + 4 * chain.depth);
    double bandWork =
        BandedSolver.entries(chain) <= MAX_BAND_ENTRIES
            ? BandedSolver.work(chain)
            : Double.POSITIVE_INFINITY;
    if (bandWork > sweepWork) {
      IterativeSolver solver = new IterativeSolver(chain);
      double imbalance = measure(chain, solver.solve());
      accurate = solver.converged() && imbalance <= MAX_IMBALANCE;
      if (accurate || bandWork > MAX_BAND_WORK) {
        return;
      }
    }
    measure(chain, BandedSolver.solve(chain));
    accurate = true;
  }

  /** Returns the share by which the flows in and out differ: a check that no solver knows of. */
  private double measure(Chain chain, double[] weight) {
    List<Means> means = chain.places.stream().map(Means::new).toList();
    long[] state = new long[chain.words];
    double total = 0;
    for (int number = 0; number < weight.length; number++) {
      Chain.heedInterrupt(number);
      chain.states.read(number, state);
      total += weight[number];
      for (Means station : means) {
        station.add(state, weight[number]);
      }
    }
    clearStations();
    double throughput = 0;
    double lost = 0;
    double entering = 0;
    double leaving = 0;
    for (Means sums : means) {
      Place place = sums.place;
      double rate = sums.working / total * place.serviceRate * place.availability;
      double serverTime = total * place.servers;
      setStation(
          place.index,
          rate,
          place.saturated ? place.servers : sums.jobs / total,
          sums.working / serverTime,
          sums.blocked / serverTime,
          sums.full / total);
      double turnedAway =
          place.arrivalRate > 0 ? place.arrivals.count() * sums.aboutToLose / total : 0;
      double refused = place.arrivalRate * turnedAway;
      double abandoning = place.giveUpRate * sums.waiting / total;
      boolean knowsWait = !place.saturated && place.giveUpRate == 0;
      double wait = rate > 0 ? (sums.waiting + sums.awaited) / total / rate : 0;
      setFigure(place.index, StationMeasure.WAITING_TIME, knowsWait ? wait : Double.NaN);
      setFigure(place.index, StationMeasure.TURNED_AWAY, Math.min(1, turnedAway));
      setFigure(
          place.index,
          StationMeasure.ABANDONED,
          abandoning > 0 ? abandoning / (rate + abandoning + refused) : 0);
      throughput += rate * place.outputShare;
      lost += refused + abandoning;
      entering += place.saturated ? rate : place.arrivalRate;
      leaving += rate * place.exitShare + refused + abandoning;
    }
    double offered = network().totalArrivalRate();
    setTotals(throughput, offered > 0 ? Math.min(1, lost / offered) : 0);
    return Math.abs(entering - leaving) / entering;
  }

  private void clearStations() {
    for (int i = 0; i < network().size(); i++) {
      setStation(i, 0, 0, 0, 0, 0);
      setFigure(i, StationMeasure.WAITING_TIME, 0);
      setFigure(i, StationMeasure.ABANDONED, 0);
    }
  }

  @Override
  public boolean isSettled() {
    return accurate;
  }

  @Override
  public List<String> warnings() {
    if (accurate) {
      return List.of();
    }
    return List.of(
        throughput() == 0
            ? "The Markov chain was stopped before it was solved, so there are no figures."
            : "The Markov chain was not solved to full accuracy. Check these figures with the"
                + " evaluator simulation.");
  }

  /** A station's numbers, summed over the states by their weights. */
  private static final class Means {
    final Place place;
    double jobs;
    double waiting;
    double awaited;
    double working;
    double blocked;
    double full;
    double aboutToLose;

    Means(Place place) {
      this.place = place;
    }

    void add(long[] state, double weight) {
      int present = place.jobs(state);
      int held = place.blocked.of(state);
      jobs += weight * present;
      waiting += weight * place.waiting(state);
      awaited += weight * place.awaited(state);
      working += weight * (Math.min(present, place.servers) - held);
      blocked += weight * held;
      if (place.isFull(state)) {
        full += weight;
        aboutToLose += place.arrivalPhase.of(state) + 1 == place.arrivals.count() ? weight : 0;
      }
    }
  }
}

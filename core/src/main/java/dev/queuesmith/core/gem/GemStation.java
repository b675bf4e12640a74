package dev.queuesmith.core.gem;

import dev.queuesmith.core.network.Breakdowns;
import dev.queuesmith.core.network.Station;

/**
 * One station as an M/M/c/(c + b) queue with a real-valued waiting room b = B / g, where g = 1 +
 * (s² − 1)/2 · √(ρ/κ), and κ is 1 for one server and e for more.
 *
 * <p>Here c is the servers, B the buffer, ρ the load of a server and s² the scv of service. States
 * are weighed against the one with c jobs, so that the state with k waiting weighs ρ^k. Above ρ = 1
 * they are weighed against the full state, which cannot overflow.
 */
final class GemStation {
  /** Closer than this to ρ = 1, the geometric sums lose their digits to cancellation. */
  private static final double NEAR_ONE = 1e-3;

  /** Below this load nothing waits and nothing is lost, to all digits. */
  private static final double LEAST_LOAD = 1e-50;

  private static final double HALF_OVER_ROOT_E = 0.5 / Math.sqrt(Math.E);

  private final boolean saturated;
  private final double scv;
  private final double availability;
  private final double scvPerRate;

  double outflow;
  double full;
  double busy;
  double wip;

  GemStation(Station station) {
    saturated = station.saturated();
    scv = station.scv();
    availability = station.availability();
    scvPerRate = station.breakdowns().map(Breakdowns::scvPerRate).orElse(0.0);
  }

  void solve(double inflow, int servers, int buffer, double serviceRate) {
    double capacity = servers * availability * serviceRate;
    // Each station waits for the one before, so all that can be is worked out without the inflow.
    double slope = (scv + scvPerRate * serviceRate - 1) * (servers == 1 ? 0.5 : HALF_OVER_ROOT_E);
    double load = inflow * (1 / capacity);
    double g = 1 + slope * Math.sqrt(load);
    if (load > LEAST_LOAD && load < 1 - NEAR_ONE && !saturated) {
      solveBelowCapacity(inflow, load, servers, buffer / g, g);
    } else {
      solveRareCase(inflow, capacity, servers, buffer, buffer == 0 ? 1 : g);
    }
  }

  /** The usual case, kept short so that it inlines. Here g is above one half. */
  private void solveBelowCapacity(double inflow, double load, int servers, double b, double g) {
    double perGap = 1 / (1 - load);
    double closed = Powers.exp(b * Powers.log(load));
    double queued = (1 - closed) * perGap;
    double open = weightWithIdleServer(load, servers) + queued;
    weigh(inflow, load, servers, open, closed, g * load * (queued - b * closed) * perGap);
  }

  private void solveRareCase(double inflow, double capacity, int servers, int buffer, double g) {
    double load = inflow / capacity;
    if (saturated) {
      set(capacity, 0, 1, servers);
    } else if (load <= LEAST_LOAD) {
      set(inflow, 0, load, servers * load);
    } else if (buffer == Station.UNLIMITED && load >= 1) {
      set(capacity, 0, 1, Double.POSITIVE_INFINITY);
    } else if (g <= 0) {
      // Steady service under overload: the limit as g falls to 0 and b grows without end.
      set(capacity, 1 - 1 / load, 1, (double) servers + buffer);
    } else {
      solveNearOrAboveCapacity(inflow, load, servers, buffer / g, g);
    }
  }

  private void solveNearOrAboveCapacity(
      double inflow, double load, int servers, double b, double g) {
    double gap = 1 - load;
    double someIdle = weightWithIdleServer(load, servers);
    double exponent = b * (gap > -NEAR_ONE ? Math.log(load) : Powers.log(load));
    if (gap > -NEAR_ONE && exponent < 1) {
      double closed = Math.exp(exponent);
      double queued = gap == 0 ? b : -Math.expm1(exponent) / gap;
      double waiting =
          Math.abs(gap) * (b + 1) < 1e-6 ? b * (b + 1) / 2 : load * (queued - b * closed) / gap;
      weigh(inflow, load, servers, someIdle + queued, closed, g * waiting);
    } else {
      double scale = Powers.exp(-exponent);
      double queued = (scale - 1) / gap;
      weigh(inflow, load, servers, someIdle * scale + queued, 1, g * load * (queued - b) / gap);
    }
  }

  /**
   * Turns weights into figures.
   *
   * @param open the weight of the states with room
   * @param closed the weight of the full state
   * @param waiting the sum of each state's weight times its queue, in places of B and not of b
   */
  private void weigh(
      double inflow, double load, int servers, double open, double closed, double waiting) {
    double perWeight = 1 / (open + closed);
    double utilization = load * open * perWeight;
    set(
        inflow * open * perWeight,
        closed * perWeight,
        utilization,
        servers * utilization + waiting * perWeight);
  }

  /** 1/E − 1 for Erlang's loss probability E, by its recursion; capped far past any effect. */
  private static double weightWithIdleServer(double load, int servers) {
    double perOffered = 1 / (load * servers);
    if (servers <= 2) {
      return servers == 1 ? perOffered : (perOffered + 1) * 2 * perOffered;
    }
    double weight = perOffered;
    for (int k = 2; k <= servers && weight < 1e100; k++) {
      weight = (weight + 1) * k * perOffered;
    }
    return weight < 1e100 ? weight : 1e100;
  }

  private void set(double outflow, double full, double busy, double wip) {
    this.outflow = outflow;
    this.full = full;
    this.busy = busy;
    this.wip = wip;
  }
}

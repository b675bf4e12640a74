package dev.queuesmith.core.internal;

import dev.queuesmith.core.network.Station;

/**
 * The exact figures of one station with Poisson arrivals and exponential service: Erlang's models C
 * (an unlimited buffer), B (none) and A (jobs that give up), and all between.
 *
 * <p>A job that finds k others waiting is served with the chance cμ / (cμ + (k + 1)θ), where θ is
 * one over the patience. Its wait is then a sum of exponential times with the rates cμ + jθ, for j
 * from 1 to k + 1, whose tail is a sum of negative binomial terms.
 *
 * @param turnedAway the share of arrivals that find no room
 * @param abandoned the share of arrivals that give up
 * @param queue the mean number that wait
 * @param waitingTime the mean wait of those that are served
 * @param serviceLevel the share of arrivals that are served in time; not a number without a target
 */
public record ErlangQueue(
    double turnedAway, double abandoned, double queue, double waitingTime, double serviceLevel) {
  /** A utilization from here up is 1 but for rounding. */
  private static final double CRITICAL = 1 - 1e-12;

  private static final double HUGE = 1e200;

  /** The time is linear in the servers, and in the longest queue that is likely. */
  public static ErlangQueue of(
      Station station, double arrivalRate, double serviceRate, int servers, int buffer) {
    double target = station.waitTarget().orElse(Double.NaN);
    double capacity = servers * serviceRate;
    if (station.patience().isEmpty() && buffer == Station.UNLIMITED) {
      double waits = erlangC(servers, arrivalRate / serviceRate);
      double wait = waits < 1 ? waits / (capacity - arrivalRate) : Double.POSITIVE_INFINITY;
      double late = waits < 1 ? waits * Math.exp((arrivalRate - capacity) * target) : 1;
      return new ErlangQueue(
          0, 0, arrivalRate * wait, wait, Double.isNaN(target) ? target : 1 - late);
    }
    double erlangB = erlangB(servers, arrivalRate / serviceRate);
    double theta = 1 / station.patience().orElse(Double.POSITIVE_INFINITY);
    double span = theta == 0 ? target : -Math.expm1(-theta * target) / theta;
    double logTerm = -(capacity + theta) * target;
    double late = 0;
    double meanWait = 0;
    // The weight of k jobs waiting, and sums of such weights, all up to one factor.
    double weight = erlangB;
    double total = 1 - erlangB;
    double served = total;
    double inTime = Double.isNaN(target) ? target : total;
    double waited = 0;
    double waiting = 0;
    double full = 0;
    for (int k = 0; k <= buffer && weight > 1e-30 * total; k++) {
      double rate = capacity + (k + 1) * theta;
      total += weight;
      waiting += k * weight;
      if (k == buffer) {
        full = weight;
        break;
      }
      late += Math.exp(logTerm);
      logTerm += Math.log(rate * span / (k + 1));
      meanWait += 1 / rate;
      double starts = weight * capacity / rate;
      served += starts;
      waited += starts * meanWait;
      inTime += starts * Math.max(0, 1 - late);
      weight *= arrivalRate / rate;
      if (weight > HUGE) {
        weight /= HUGE;
        total /= HUGE;
        served /= HUGE;
        inTime /= HUGE;
        waited /= HUGE;
        waiting /= HUGE;
      }
    }
    double abandoned = waiting > 0 ? theta * waiting / total / arrivalRate : 0;
    return new ErlangQueue(
        full / total, abandoned, waiting / total, waited / served, inTime / total);
  }

  /** The chance to wait if the buffer is unlimited and nobody gives up; 1 if that is unstable. */
  public static double erlangC(int servers, double load) {
    double utilization = load / servers;
    if (utilization >= CRITICAL) {
      return 1;
    }
    double erlangB = erlangB(servers, load);
    return erlangB / (1 - utilization * (1 - erlangB));
  }

  /** The share of time in which all servers are busy if nobody waits, by Erlang's recursion. */
  private static double erlangB(int servers, double load) {
    double blocking = servers == Station.UNLIMITED ? 0 : 1;
    for (int k = 1; k <= servers && blocking > Double.MIN_NORMAL; k++) {
      blocking = load * blocking / (k + load * blocking);
    }
    return blocking;
  }
}

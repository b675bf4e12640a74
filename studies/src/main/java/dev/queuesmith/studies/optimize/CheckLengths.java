package dev.queuesmith.studies.optimize;

import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.plugin.Settings;
import dev.queuesmith.core.simulation.Simulation;

/**
 * How many services the checks of a run may simulate, by its network, its effort and its time
 * limit.
 */
final class CheckLengths {
  /** The services for a design that only stands beside the answer. */
  private static final double PRESENT_SERVICES = 2e6;

  /** The services of a first check. */
  private static final double FIRST_SERVICES = 5e6;

  /** The services that a check may grow to, for a design with constraints to prove. */
  private static final double MOST_SERVICES = 6e7;

  /** The services for all the designs of a front. */
  private static final double FRONT_SERVICES = 2e8;

  /** The most departures for one of them, for each unit of scv. */
  private static final double FRONT_DEPARTURES = 1e6;

  /** How many times the services a front of a line gets, whose designs are simulated at once. */
  private static final double SHARED_SPEED = 10;

  /** A cautious guess at the services that a thread simulates in a second, for a time limit. */
  private static final double SERVICES_PER_SECOND = 3e6;

  private static final double FEWEST_DEPARTURES = 20_000;

  /**
   * A check that has not settled by its length goes on, to four times the greater of that and this
   * many services. A front shares them, and a draft has fewer.
   */
  private static final double SETTLING_SERVICES = 2e8;

  private static final double MOST_SETTLING_SCALE = 16;

  private final Run run;

  /** The factor on every length, and the further one on a limit where simulation is quicker. */
  private final double scale;

  private final double speed;
  private final double settlingScale;

  CheckLengths(Network network, Run run) {
    this.run = run;
    double noise = Math.sqrt(Replicator.noisiness(network));
    scale = run.effort * Replicator.scale(network) * noise;
    speed = Math.max(1, Replicator.speed(network) / noise);
    settlingScale =
        Math.min(MOST_SETTLING_SCALE, Replicator.scale(network) * Replicator.speed(network));
  }

  double brief() {
    return scale * PRESENT_SERVICES;
  }

  double first() {
    return scale * FIRST_SERVICES;
  }

  double most() {
    return Math.min(scale * speed * MOST_SERVICES, affordable());
  }

  /** Those of all the designs of a front, which may be simulated at once. */
  double ofFront(boolean shared) {
    return (shared ? SHARED_SPEED : 1) * Math.min(scale * speed * FRONT_SERVICES, affordable());
  }

  /** Those at which a design of a front is known to about 0.1%. */
  double enoughOnFront(Recommendation design) {
    double departures =
        run.effort
            * FRONT_DEPARTURES
            * Replicator.variability(design.network(), design.network().design());
    return departures * Judge.workPerDeparture(design.network(), design.predicted());
  }

  /** Those for which checks may go on until they have settled. */
  double toSettle(boolean shared) {
    return (shared ? SHARED_SPEED : 1)
        * Math.max(0.05, run.effort)
        * SETTLING_SERVICES
        * settlingScale;
  }

  double brieflyToSettle() {
    return run.effort * SETTLING_SERVICES / 10;
  }

  /** Those for which there is time. */
  double affordable() {
    return SERVICES_PER_SECOND * run.deadline.secondsLeft();
  }

  boolean areTheUsers() {
    return run.settings.values().containsKey("precision")
        || run.settings.values().containsKey("departures");
  }

  /** A simulation of about this many services for a design, unless the user has set its length. */
  Simulation simulation(Recommendation design, double services, double toSettle, long seed) {
    Settings settings = run.settings.withSeed(seed);
    double departures = services / Judge.workPerDeparture(design.network(), design.predicted());
    // Like designs get runs of one length, and so the same random numbers.
    double rounded = Math.pow(2, Math.rint(8 * Math.log(departures) / Math.log(2)) / 8);
    return areTheUsers()
        ? new Simulation(settings)
        : Simulation.ofAtLeast(
            (long) Math.max(FEWEST_DEPARTURES, rounded),
            (long) Math.max(Math.max(1.5 * services, toSettle), FEWEST_DEPARTURES * 100),
            settings);
  }
}

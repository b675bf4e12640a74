package dev.queuesmith.core.decomposition.internal;

/**
 * The output of a station's servers as a function of how many are available, when they lose time to
 * their neighbours.
 *
 * <p>Servers that wait for the same neighbour hinder one another, so the output levels off with
 * their number m. At rate μ it is {@code μ m / (1 + k h(m))}. The shape {@code h(m) = 1 + β (m - 1
 * - L(m - 1))} follows Erlang's recursion for the carried load, {@code L(m) = m / (1 + z h(m))}; β
 * = 0 would make the servers independent. The scale k makes the mean loss per job what the
 * neighbours report.
 */
final class Pool {
  /** The variability of the output. */
  final Dispersion stream = new Dispersion();

  /** The output with m servers available. */
  double[] output = new double[2];

  /** The shape h(m). */
  double[] shape = {0, 1};

  /** The mean of the shape over jobs, divided by its estimate from the servers held up. */
  double correction = 1;

  /** The output with all servers available. */
  double top;

  /** The shape with all servers available. */
  double topShape = 1;

  /** The same before {@link #slowBy}. */
  double unslowed;

  /** The time lost to the neighbours per unit of service time. */
  double stall;

  /** The mean of the shape over the jobs of the last chain that the servers took part in. */
  double measuredShape;

  private int servers;
  private double coupling;
  private double slope;
  private double scale;
  private double rate;

  /** Starts afresh with this β. */
  void reset(double beta) {
    coupling = beta;
    correction = 1;
  }

  /**
   * Works out the output for every number of servers.
   *
   * @param stall the time lost per unit of service time
   * @param held the mean number of servers that are held up
   */
  void fill(int servers, double rate, double stall, double held) {
    if (output.length <= servers) {
      output = new double[2 * servers];
      shape = new double[2 * servers];
      shape[1] = 1;
    }
    this.servers = servers;
    this.stall = stall;
    if (servers == 1) {
      slope = 0;
      topShape = 1;
      top = rate / (1 + stall);
      output[1] = top;
      unslowed = top;
      return;
    }
    this.rate = rate;
    slope = coupling * (servers - 1) / servers;
    double estimate = 1 + slope * held;
    scale = stall / (estimate * correction);
    output[1] = rate / (1 + scale);
    // L(m) is kept as a fraction, so that no step has to wait for a division.
    double resistance = stall / estimate;
    double numerator = 1;
    double denominator = 1 + resistance;
    for (int m = 2; m <= servers; m++) {
      double hindrance = (1 + coupling * (m - 1)) * denominator - coupling * numerator;
      shape[m] = hindrance / denominator;
      output[m] = rate * m * denominator / (denominator + scale * hindrance);
      numerator = m * denominator;
      denominator += resistance * hindrance;
      if (denominator > 1e50) {
        numerator /= denominator;
        denominator = 1;
      }
    }
    top = output[servers];
    unslowed = top;
    topShape = shape[servers];
  }

  /** The output with all servers available, over a time that includes some outages. */
  double meanRate(Outages outages) {
    return unslowed * (1 + stall) / (1 + stall + outages.total());
  }

  /** Slows the servers evenly by a further stall, in place of any earlier one. */
  void slowBy(double further) {
    double factor = unslowed * (1 + stall) / ((1 + stall + further) * top);
    for (int m = 1; m <= servers; m++) {
      output[m] *= factor;
    }
    top = output[servers];
  }

  /** Updates the correction from a chain's flow, and its mean of the shape over jobs. */
  void measure(double flow) {
    if (slope > 0) {
      correction = measuredShape / (1 + slope * scale * measuredShape * flow / rate);
    }
  }
}

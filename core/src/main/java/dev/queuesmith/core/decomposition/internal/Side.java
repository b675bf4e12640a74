package dev.queuesmith.core.decomposition.internal;

/** The supply or the drain of a buffer as one machine that fails. */
final class Side {
  /** The mean time for a job, outages included. */
  double time;

  /** The part of it that is outages. */
  double outage;

  /** The mean time that one outage costs. */
  double length;

  /** The equal parts of the side, of which an outage stops one. */
  double parts;

  /** Sets this from outages whose stall, times {@code unit}, is a time for each job. */
  void set(double time, Outages outages, double unit) {
    this.time = time;
    outage = outages.stall() * unit;
    length = outages.length();
    parts = outages.parts();
  }

  /** How much longer an outage lasts than it costs, as the other parts go on working. */
  double overhang() {
    return length * (parts - 1);
  }

  /** The time for a job without the outages that are long against a span of time. */
  double timeWithin(double span) {
    return time - outage * length / (length + span);
  }
}

package dev.queuesmith.core.decomposition.internal;

/**
 * A fitted weight of a term whose form is known, but whose size is not. A value of 0 leaves the
 * term out. The manual's page on the decomposition gives the formulas, and each weight's worth.
 */
public enum Weight {
  /** How much frequent short stalls smooth a flow. */
  SMOOTHING,
  /** How much rare long stalls bunch it. */
  BUNCHING,
  /** How much a random choice of successor scatters it. */
  ROUTING,
  /** How much less that choice matters when the successor has other feeders. */
  MERGING,
  /** How much a blocked link makes the jobs of its siblings come in runs. */
  SIBLINGS,
  /** How much a neighbour of the same speed evens out the times from job to job. */
  SHORT_BALANCE,
  /** {@link #BUNCHING} from job to job. */
  SHORT_BUNCHING,
  /** {@link #ROUTING} from job to job. */
  SHORT_ROUTING,
  /** How much more than its share of time a stall counts from job to job. */
  SHORT_STALLS,
  /** How much rare stalls add to the variability that fills a seldom full buffer. */
  TAIL,
  /** One over the places beyond which a buffer is too long to matter to a neighbour. */
  REACH,
  /** How far many servers look like a Poisson stream to the ends of a buffer. */
  POOLING,
  /** The same to its places. */
  LONG_POOLING,
  /** How much less that is so for steady servers, which stay in step. */
  IN_STEP,
  /** How much more the variability of the slower side counts at the ends. */
  SLOWER_SIDE,
  /** How far the servers of one side are a buffer against the variability of the other. */
  SERVERS_AS_BUFFER,
  /** How much less than later ones the first place is worth to outside arrivals. */
  OUTSIDE_OFFSET,
  /** The same to jobs from other stations. */
  INSIDE_OFFSET,
  /** The part of a place that even arrivals waste, as each that is lost leaves a whole gap. */
  PACING,
  /** How much a drain slows once it has used up the room downstream. */
  SLOWING,
  /** How fast that effect fades above a load of 1. */
  FADING,
  /** How much more the servers that feed a station hinder one another than those that drain it. */
  SUPPLY_KNEE,
  /** The places that an idle or blocked server is worth against an outage. */
  SPARE_SERVERS,
  /** How far slack on the other side makes up for an outage of one of several servers. */
  PARTIAL,
  /** How far a station's own stalled servers cover for one that is down. */
  COVER,
  /** How much longer than its buffer lasts is the horizon over which a station sees outages. */
  HORIZON,
  /** How much longer an outage seems once it is passed on, as the next soon follows it. */
  PASSED_LENGTH
}

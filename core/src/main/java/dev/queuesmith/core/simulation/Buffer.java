package dev.queuesmith.core.simulation;

import org.jspecify.annotations.Nullable;

/**
 * The jobs that wait at a station, first come first served.
 *
 * <p>A queue that grows without end must not fill the memory. So past a limit jobs are only
 * counted, and are taken to have asked at even intervals between the first and the last of them.
 */
final class Buffer {
  private final JobList kept = new JobList();
  private final int limit;
  private long counted;
  private double firstAsked;
  private double lastAsked;

  /** A buffer that keeps this many jobs. */
  Buffer(int limit) {
    this.limit = limit;
  }

  long size() {
    return kept.size() + counted;
  }

  int kept() {
    return kept.size();
  }

  void add(Job job) {
    if (kept.size() < limit) {
      keep(job);
      return;
    }
    firstAsked = counted++ == 0 ? job.askedAt : firstAsked;
    lastAsked = job.askedAt;
  }

  @Nullable Job first() {
    return kept.first();
  }

  void remove(Job job) {
    job.isWaiting = false;
    kept.remove(job);
    if (counted > 0) {
      keep(new Job(firstAsked));
      firstAsked += --counted > 0 ? (lastAsked - firstAsked) / (double) counted : 0;
    }
  }

  private void keep(Job job) {
    job.isWaiting = true;
    kept.add(job);
  }
}

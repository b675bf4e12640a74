package dev.queuesmith.core.simulation;

import java.util.List;

/**
 * Finds jobs that block one another in a cycle. Every cycle is dissolved as it forms, so a new one
 * must run through the job that has just been blocked. The search is breadth first, among blocked
 * jobs only: it finds the shortest cycle, and in it the jobs that have waited longest.
 */
final class BlockingCycles {
  private final Holders[] holdersOf;
  private final int[] frontier;
  private final long[] seenInSearch;

  // For each station reached, the station that its blocked server waits for, and its place there.
  private final int[] awaited;
  private final int[] place;

  private long search;

  /** For the stations that these are the holders of. */
  BlockingCycles(List<Holders> holders) {
    holdersOf = holders.toArray(Holders[]::new);
    frontier = new int[holdersOf.length];
    seenInSearch = new long[holdersOf.length];
    awaited = new int[holdersOf.length];
    place = new int[holdersOf.length];
  }

  /** Whether a chain of blocked jobs leads from the target back to the station. */
  boolean closes(int station, int target) {
    seenInSearch[station] = ++search;
    frontier[0] = station;
    int reached = 1;
    for (int k = 0; k < reached && seenInSearch[target] != search; k++) {
      Holders holders = holdersOf[frontier[k]];
      for (int at = 0; at < holders.size(); at++) {
        int holder = holders.get(at);
        if (seenInSearch[holder] != search) {
          seenInSearch[holder] = search;
          awaited[holder] = frontier[k];
          place[holder] = at;
          frontier[reached++] = holder;
        }
      }
    }
    return seenInSearch[target] == search;
  }

  /** Unblocks a station's server in the cycle just found, and returns the station it waited for. */
  int unblock(int station) {
    holdersOf[awaited[station]].remove(place[station]);
    return awaited[station];
  }
}

package dev.queuesmith.benchmarks.accuracy;

import dev.queuesmith.benchmarks.ReferenceCase;
import dev.queuesmith.core.network.Network;

/** A network with its true throughput and WIP. */
public record Solved(Network network, double throughput, double wip) {
  /** A case of a reference file. */
  static Solved of(ReferenceCase row) {
    return new Solved(row.study().network(), row.number("throughput"), row.number("wip"));
  }
}

package dev.queuesmith.studies.whatif;

import dev.queuesmith.core.network.Attribute;
import dev.queuesmith.core.network.Network;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A change to a network.
 *
 * @param name what reports call it
 * @param single what changes, unless it is a scenario
 * @param network the network after it
 * @param extraCost of its equipment, and a scenario's own; empty if nothing of it has a price
 */
public record Change(
    String name, Optional<Single> single, Network network, OptionalDouble extraCost) {
  /**
   * One number of one station.
   *
   * @param quantity servers, buffer, service rate or mean time to repair
   */
  public record Single(String station, Attribute quantity, double from, double to) {}
}

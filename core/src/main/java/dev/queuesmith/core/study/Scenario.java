package dev.queuesmith.core.study;

import dev.queuesmith.core.input.Checks;
import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.input.Limits;
import dev.queuesmith.core.network.Attribute;
import dev.queuesmith.core.network.Distribution;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * A named set of changes to a network, for {@code what-if}. It holds only what it changes, so it
 * also applies to another design of the network.
 *
 * @param name what reports call it
 * @param changes at most one for each station
 * @param cost what it costs beyond the prices of its servers, buffers and rates
 */
public record Scenario(String name, List<Change> changes, double cost) {
  /** The most scenarios that a study may have. */
  public static final int MOST = 1000;

  /**
   * New values for some attributes of a station.
   *
   * @param source a station with the same id that has the values
   * @param attributes those that are taken from it
   */
  public record Change(Station source, Set<Attribute> attributes) {
    /** Copies the attributes, in their own order. */
    public Change {
      attributes = Collections.unmodifiableSet(new TreeSet<>(attributes));
    }

    private Station appliedTo(Station station) {
      Station.Builder changed = station.toBuilder();
      if (attributes.contains(Attribute.SERVICE_TIMES)) {
        changed.distribution(Distribution.GAMMA).serviceTimes(source.serviceTimes());
      }
      for (Attribute attribute : attributes) {
        switch (attribute) {
          case SERVICE_TIMES -> {}
          case SATURATED -> changed.saturated(source.saturated());
          case DISTRIBUTION -> changed.distribution(source.distribution());
          case NEXT -> changed.next(source.next());
          case ARRIVAL_PROFILE -> changed.arrivalProfile(source.arrivalProfile().orElse(null));
          case MEAN_SERVICE_TIME -> changed.serviceRate(source.serviceRate());
          default -> changed.set(attribute, source.get(attribute).orElse(Double.NaN));
        }
      }
      return changed.build();
    }
  }

  /** Checks the name and the cost. */
  public Scenario {
    if (name.isBlank()) {
      throw InputException.ofKey("name", "a scenario has an empty name; give it one");
    }
    Checks.within("cost", cost, -Limits.MAX_MAGNITUDE, Limits.MAX_MAGNITUDE);
    changes = List.copyOf(changes);
  }

  /**
   * A network with these changes.
   *
   * @throws InputException if it lacks one of the stations, or the result is no sound network
   */
  public Network appliedTo(Network network) {
    List<Station> stations = new ArrayList<>(network.stations());
    for (Change change : changes) {
      int i = network.indexOf(change.source().id());
      stations.set(i, change.appliedTo(stations.get(i)));
    }
    Network changed = Network.of(stations);
    return network.timeUnit().map(changed::withTimeUnit).orElse(changed);
  }
}

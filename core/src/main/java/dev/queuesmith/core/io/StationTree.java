package dev.queuesmith.core.io;

import dev.queuesmith.core.network.ArrivalProfile;
import dev.queuesmith.core.network.Attribute;
import dev.queuesmith.core.network.Dimension;
import dev.queuesmith.core.network.Station;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A station's attributes as the keys and values of a study file: the reverse of its reader. */
final class StationTree {
  private static final List<Attribute> ATTRIBUTES = List.of(Attribute.values());

  private final Station station;
  private final Notation notation;

  private StationTree(Station station, Notation notation) {
    this.station = station;
    this.notation = notation;
  }

  static Map<String, Object> of(Station station, Notation notation) {
    StationTree tree = new StationTree(station, notation);
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("id", station.id());
    for (Attribute attribute : ATTRIBUTES) {
      if (tree.shows(attribute)) {
        keys.put(attribute.toString(), tree.value(attribute));
      }
    }
    return keys;
  }

  /** Only these attributes, even where they are at their defaults. */
  static Map<String, Object> of(Station station, Notation notation, Set<Attribute> attributes) {
    StationTree tree = new StationTree(station, notation);
    Map<String, Object> keys = new LinkedHashMap<>();
    for (Attribute attribute : attributes) {
      // A writer leaves an empty map out, but here it says that all jobs leave.
      boolean leaves = attribute == Attribute.NEXT && station.next().isEmpty();
      keys.put(attribute.toString(), leaves ? List.of() : tree.value(attribute));
    }
    return keys;
  }

  private boolean shows(Attribute attribute) {
    boolean measured = station.has(Attribute.SERVICE_TIMES);
    return switch (attribute) {
      case SERVICE_RATE -> !measured && !notation.uses(Attribute.MEAN_SERVICE_TIME);
      case SCV -> !measured && !notation.uses(Attribute.SERVICE_TIME_SD);
      case MEAN_SERVICE_TIME, SERVICE_TIME_SD -> !measured && notation.uses(attribute);
      case SERVERS, BUFFER, NEXT -> true;
      default -> station.has(attribute);
    };
  }

  private Object value(Attribute attribute) {
    return switch (attribute) {
      case SATURATED -> station.saturated();
      case DISTRIBUTION -> station.distribution().toString();
      case NEXT -> next();
      case SERVICE_TIMES -> all(attribute.toString(), station.serviceTimes(), Dimension.TIME);
      case ARRIVAL_PROFILE -> profile(station.arrivalProfile().orElseThrow());
      default -> number(attribute, station.get(attribute).orElseThrow());
    };
  }

  private Object number(Attribute attribute, double value) {
    if (attribute.kind() == Dimension.COUNT) {
      return value == Station.UNLIMITED ? "unlimited" : (Object) (int) value;
    }
    String key = attribute.toString();
    double rate = station.serviceRate();
    return switch (attribute) {
      case MEAN_SERVICE_TIME -> notation.write(key, value, Dimension.TIME, mean -> 1 / mean, rate);
      case SERVICE_TIME_SD ->
          notation.write(
              key, value, Dimension.TIME, sd -> (sd * rate) * (sd * rate), station.scv());
      default -> notation.write(key, value, StationReader.unitKind(attribute));
    };
  }

  private Map<String, Object> next() {
    Map<String, Object> shares = new LinkedHashMap<>();
    station
        .next()
        .forEach((id, share) -> shares.put(id, notation.write("next", share, Dimension.SHARE)));
    return shares;
  }

  private Map<String, Object> profile(ArrivalProfile profile) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("period", notation.write("arrivalProfile.period", profile.period(), Dimension.TIME));
    keys.put("weights", all("arrivalProfile.weights", profile.weights(), Dimension.SHARE));
    return keys;
  }

  private List<Object> all(String path, List<Double> values, Dimension kind) {
    return values.stream().map(value -> notation.write(path, value, kind)).toList();
  }
}

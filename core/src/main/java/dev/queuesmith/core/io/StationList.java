package dev.queuesmith.core.io;

import dev.queuesmith.core.input.Checks;
import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.input.Limits;
import dev.queuesmith.core.io.TermsReader.Variation;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.core.study.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Collects the stations of a file one by one, with their terms and places. */
final class StationList {
  private static final int MAX_ROUNDING_WARNINGS = 10;

  private final List<Station> stations = new ArrayList<>();
  private final List<OwnTerms> terms = new ArrayList<>();
  private final Locations places = new Locations();
  private final Consumer<String> warnings;
  private int rounded;

  private record OwnTerms(String id, Terms prices, List<Variation> variations) {}

  StationList(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  void add(Node node) {
    if (stations.size() == Limits.MAX_STATIONS) {
      throw tooMany(node.position());
    }
    String id = id(node);
    try {
      places.add(id, node);
      Station station = StationReader.read(id, node);
      stations.add(station);
      warnOfRounding(station, node);
      Terms prices = TermsReader.prices(node, Keys.PRICES);
      List<Variation> variations = TermsReader.variations(node, true);
      if (!prices.equals(Terms.NONE) || !variations.isEmpty()) {
        terms.add(new OwnTerms(id, prices, variations));
      }
    } catch (InputException fault) {
      throw places.locate(fault.inStation(id));
    }
  }

  static InputException tooMany(Location place) {
    return place.fault(
        "more than the limit of %s stations; split the network".formatted(Limits.MAX_STATIONS));
  }

  private static String id(Node node) {
    if (!node.isMap()) {
      throw node.mismatch("its keys, as in {id: fill, serviceRate: 10}");
    }
    Node id = node.entries().get("id");
    if (id == null || id.text().isBlank()) {
      throw node.allowing(Keys.STATION).fault("a station has no id; give it a name");
    }
    if (id.text().length() > Limits.MAX_TEXT) {
      throw TreeReader.tooLong(id.position());
    }
    // One copy of each id serves its station and every arc into it.
    return id.text().intern();
  }

  /** Warns of shares such as 33% three times, which let a little of the work leave. */
  private void warnOfRounding(Station station, Node node) {
    int successors = station.next().size();
    if (successors < 2) {
      return;
    }
    double left = 1;
    for (double share : station.next().values()) {
      left -= share;
    }
    if (left < 1e-9 || left > (successors == 2 ? 0.001 : 0.01) + 1e-9) {
      return;
    }
    if (++rounded <= MAX_ROUNDING_WARNINGS) {
      warnings.accept(
          ("%s: station '%s': the shares in next add up to %s, so the rest leaves the network;"
                  + " if that is rounding, make them add up to 1 (fractions such as 1/3 work)")
              .formatted(node.require("next").place(), station.id(), Checks.show(1 - left)));
    } else if (rounded == MAX_ROUNDING_WARNINGS + 1) {
      warnings.accept(node.place() + ": more stations from here on have such shares");
    }
  }

  /** Starts the study of these stations, under its general terms. */
  Study.Builder study(Terms general) {
    Study.Builder study = Study.builder(Network.of(stations)).terms(general);
    for (OwnTerms own : terms) {
      try {
        Terms all = own.prices();
        for (Variation variation : own.variations()) {
          all = variation.addTo(all, general);
        }
        study.stationTerms(own.id(), all);
      } catch (InputException fault) {
        throw fault.inStation(own.id());
      }
    }
    return study;
  }

  Locations places() {
    return places;
  }
}

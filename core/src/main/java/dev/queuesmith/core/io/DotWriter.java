package dev.queuesmith.core.io;

import dev.queuesmith.core.input.Checks;
import dev.queuesmith.core.network.Attribute;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.network.Topology;
import dev.queuesmith.core.study.Study;
import java.io.IOException;
import java.io.Writer;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws a network for Graphviz: stations as boxes, with their arrivals, shares and exits. */
final class DotWriter {
  /** The numbers that have a place of their own. Every other gets a line of the label. */
  private static final Set<Attribute> LAID_OUT =
      EnumSet.of(
          Attribute.ARRIVAL_RATE,
          Attribute.ARRIVAL_SCV,
          Attribute.SERVICE_RATE,
          Attribute.SCV,
          Attribute.SERVERS,
          Attribute.BUFFER,
          Attribute.MEAN_TIME_TO_FAILURE,
          Attribute.MEAN_TIME_TO_REPAIR);

  private DotWriter() {}

  static void write(Study study, Writer out) throws IOException {
    Network network = study.network();
    Topology topology = network.topology();
    Design design = network.design();
    out.write("digraph network {\n  rankdir=LR;\n  node [shape=box, style=rounded];\n");
    String title =
        study.name() + network.timeUnit().map(unit -> "\nTimes in " + unit.plural()).orElse("");
    if (!title.isEmpty()) {
      out.write(
          "  labelloc=t;\n  label="
              + quoted(title.startsWith("\n") ? title.substring(1) : title)
              + ";\n");
    }
    for (int i = 0; i < network.size(); i++) {
      Station station = network.station(i);
      out.write("  s" + i + " [label=" + quoted(label(station)) + "];\n");
      if (station.isSource()) {
        out.write("  in" + i + " [shape=plaintext, label=" + quoted(arrivals(station)) + "];\n");
        out.write(arrow("in" + i, "s" + i, 1));
      }
      for (int arc = topology.firstArc(i); arc < topology.firstArc(i + 1); arc++) {
        out.write(arrow("s" + i, "s" + topology.target(arc), design.share(arc)));
      }
      if (design.exitShare(i) > 0) {
        out.write(
            "  out" + i + " [shape=point];\n" + arrow("s" + i, "out" + i, design.exitShare(i)));
      }
    }
    out.write("}\n");
  }

  private static String arrow(String from, String to, double share) {
    return "  "
        + from
        + " -> "
        + to
        + (share == 1 ? "" : " [label=" + quoted(Checks.show(share)) + "]")
        + ";\n";
  }

  private static String arrivals(Station station) {
    return station.saturated()
        ? "saturated"
        : "rate "
            + Checks.show(station.arrivalRate())
            + (station.arrivalScv() == 1 ? "" : "\nscv " + Checks.show(station.arrivalScv()))
            + station
                .arrivalProfile()
                .map(peaks -> "\npeaks every " + Checks.show(peaks.period()))
                .orElse("");
  }

  private static String label(Station station) {
    return "%s\n%s %s, buffer %s\nrate %s, scv %s%s%s%s"
        .formatted(
            station.id(),
            count(station.servers()),
            station.servers() == 1 ? "server" : "servers",
            count(station.buffer()),
            Checks.show(station.serviceRate()),
            Checks.show(station.scv()),
            family(station),
            station
                .breakdowns()
                .map(
                    times ->
                        "\nMTTF "
                            + Checks.show(times.meanTimeToFailure())
                            + ", MTTR "
                            + Checks.show(times.meanTimeToRepair()))
                .orElse(""),
            otherNumbers(station));
  }

  private static String count(int count) {
    return count == Station.UNLIMITED ? "unlimited" : Integer.toString(count);
  }

  private static String family(Station station) {
    if (station.has(Attribute.SERVICE_TIMES)) {
      return ", " + station.serviceTimes().size() + " measured times";
    }
    return station.has(Attribute.DISTRIBUTION) ? ", " + station.distribution() : "";
  }

  private static String otherNumbers(Station station) {
    return Stream.of(Attribute.values())
        .filter(other -> other.isNumber() && station.has(other) && !LAID_OUT.contains(other))
        .map(other -> "\n" + other + " " + Checks.show(station.get(other).orElseThrow()))
        .collect(Collectors.joining());
  }

  /** Graphviz reads backslash escapes and HTML entities in a label. */
  private static String quoted(String text) {
    String escaped =
        text.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;").replace("\n", "\\n");
    return '"' + escaped.replaceAll("\\p{Cc}", " ") + '"';
  }
}

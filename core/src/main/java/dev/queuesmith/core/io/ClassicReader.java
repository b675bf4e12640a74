package dev.queuesmith.core.io;

import dev.queuesmith.core.input.Limits;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Reads the input of the Fortran program by the authors of the Generalized Expansion Method: lists
 * of numbers under captions. They give the queues, arcs, sources and sinks, then each queue's
 * service rate, scv and "total capacity", which is the buffer. Queues have one server each.
 */
final class ClassicReader {
  private static final Pattern GAP = Pattern.compile("[\\h,;\\x1A\\f]++");
  private static final Pattern CAPTION = Pattern.compile("[\\h\"']*+[\\p{L}#!*]");

  private final BufferedReader text;
  private final String file;
  private final Map<Integer, Map<String, Node>> arcs = new HashMap<>();
  private final Map<Integer, Node> arrivals = new HashMap<>();
  private final BitSet sinks = new BitSet();
  private Iterator<String> words = Collections.emptyIterator();
  private int line;
  private int queues;
  private boolean afterCaption;

  private ClassicReader(BufferedReader text, String file) {
    this.text = text;
    this.file = file;
  }

  /** Whether a text starts with this format's first caption. */
  static boolean recognizes(String head) {
    return Pattern.compile(
            "(?im)^[\\h\"']*+NUMBER\\h++OF\\h++(QUEUES|NODES)\\b.*+\\s++\\d++[\\h,;]*+$")
        .matcher(head)
        .find();
  }

  static void read(Input input, StationList stations, Consumer<String> warnings) {
    try (BufferedReader text = input.text()) {
      ClassicReader reader = new ClassicReader(text, input.name());
      reader.readRouting();
      reader.readQueues(stations, warnings);
    } catch (IOException failure) {
      throw input.unreadable(failure);
    }
  }

  private void readRouting() throws IOException {
    queues = count("the number of queues", 1, Limits.MAX_STATIONS);
    for (int left = count("the number of arcs", 0, Limits.MAX_FILE_BYTES); left > 0; left--) {
      int from = queue("the start of an arc");
      String to = Integer.toString(queue("the end of an arc"));
      Node share = next("the probability of an arc");
      if (arcs.computeIfAbsent(from, none -> new LinkedHashMap<>()).put(to, share) != null) {
        throw share.fault("the arc from %s to %s is listed twice; keep one".formatted(from, to));
      }
    }
    for (int left = count("the number of sources", 1, queues); left > 0; left--) {
      int source = queue("a source");
      if (arrivals.put(source, next("an arrival rate")) != null) {
        throw here().fault("source %s is listed twice; keep one".formatted(source));
      }
    }
    for (int left = count("the number of sinks", 0, queues); left > 0; left--) {
      sinks.set(queue("a sink"));
    }
  }

  private void readQueues(StationList stations, Consumer<String> warnings) throws IOException {
    requireCaption("the service rates");
    for (int queue = 1; queue <= queues; queue++) {
      Map<String, Node> keys = new LinkedHashMap<>();
      for (String key : List.of("serviceRate", "scv", "buffer")) {
        keys.put(key, next("the " + key + " of queue " + queue));
      }
      keys.put("id", Node.scalar(here(), "id", Integer.toString(queue)));
      Node arrivalRate = arrivals.get(queue);
      if (arrivalRate != null) {
        keys.put("arrivalRate", arrivalRate);
      } else if (arcs.isEmpty()) {
        throw here().fault("no work reaches queue %s; add an arc to it".formatted(queue));
      }
      Map<String, Node> next = arcs.getOrDefault(queue, Map.of());
      keys.put(
          "next",
          Node.map(
              next.values().stream().findFirst().map(Node::position).orElse(here()), "next", next));
      stations.add(Node.map(here(), "a station", keys));
      double routed = next.values().stream().mapToDouble(Node::number).sum();
      if (sinks.get(queue) != (routed < 1 - 1e-9)) {
        warnings.accept(
            "%s: the list of sinks and the arcs disagree on whether jobs leave at queue %s; the arcs were followed"
                .formatted(here(), queue));
      }
    }
    if (hasNext()) {
      throw here()
          .fault(
              "there are more numbers than %s queues need; check the number of queues"
                  .formatted(queues));
    }
  }

  private int count(String what, int min, int max) throws IOException {
    requireCaption(what);
    return next(what).whole(min, max);
  }

  /** A wrong count would shift all later numbers, so each list must end at a caption. */
  private void requireCaption(String what) throws IOException {
    if (hasNext() && !afterCaption) {
      throw here()
          .fault("expected the caption above " + what + "; check the count of the list above");
    }
  }

  private int queue(String what) throws IOException {
    return next(what).whole(1, queues);
  }

  private Node next(String what) throws IOException {
    if (!hasNext()) {
      throw here().fault("the file ends before " + what + "; check the counts, or complete it");
    }
    afterCaption = false;
    String word = words.next();
    String number = word.replace('D', 'E').replace('d', 'e');
    return Node.scalar(here(), what, Double.isNaN(Numbers.parse(number)) ? word : number);
  }

  private boolean hasNext() throws IOException {
    while (!words.hasNext()) {
      String next = text.readLine();
      if (next == null) {
        return false;
      }
      line++;
      if (CAPTION.matcher(next).lookingAt()) {
        afterCaption = true;
      } else {
        words = GAP.splitAsStream(next).filter(word -> !word.isEmpty()).iterator();
      }
    }
    return true;
  }

  private Location here() {
    return Location.ofLine(file, line);
  }
}

package dev.queuesmith.cli.baseline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds a command's {@link Surface} by calling it, each time in a fresh copy of the inputs. */
public final class Survey {
  private final Program program;
  private final Path inputs;
  private final Path scratch;

  /** A release in a process of its own, or this build in the test's. */
  @FunctionalInterface
  public interface Program {
    Answer call(List<String> args, Path folder) throws IOException;
  }

  /** The exit status and the standard output of a call. */
  public record Answer(int status, String out) {}

  public Survey(Program program, Path inputs, Path scratch) {
    this.program = program;
    this.inputs = inputs;
    this.scratch = scratch;
  }

  /** Makes the calls, whose arguments stand between spaces. */
  public Surface of(Collection<String> calls) throws IOException {
    Map<String, Map<String, String>> found = new LinkedHashMap<>();
    for (String call : calls) {
      found.put(call, facts(call));
    }
    return new Surface(found);
  }

  private Map<String, String> facts(String call) throws IOException {
    Path folder = Files.createTempDirectory(scratch, "call");
    for (Path input : files(inputs)) {
      Files.copy(inputs.resolve(input), folder.resolve(input));
    }
    List<String> args = List.of(call.split(" "));
    Answer answer = program.call(args, folder);
    Facts facts = new Facts();
    facts.add("status", answer.status());
    if (args.contains("--help")) {
      facts.addUsage(answer.out());
    } else if (args.contains("--format")) {
      facts.addShape("output", args.get(args.indexOf("--format") + 1), answer.out());
    }
    if (call.equals("list --format json")) {
      facts.addNames(answer.out());
    }
    for (Path file : files(folder)) {
      if (!Files.exists(inputs.resolve(file))) {
        addFile(facts, file.toString().replace('\\', '/'), folder.resolve(file));
      }
    }
    return facts.all();
  }

  /** An experiment's stored runs are its own affair, and one seed's files stand for all. */
  private static void addFile(Facts facts, String name, Path file) throws IOException {
    if (!name.contains("/state/")) {
      String anySeed = name.replaceFirst("\\d+\\.csv$", "SEED.csv");
      String format = name.substring(name.lastIndexOf('.') + 1);
      facts.add(anySeed, "written");
      facts.addShape(anySeed, format, format.equals("xlsx") ? "" : Files.readString(file));
    }
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).map(folder::relativize).sorted().toList();
    }
  }
}

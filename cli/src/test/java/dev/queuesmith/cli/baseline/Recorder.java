package dev.queuesmith.cli.baseline;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Writes {@code command.txt} for {@code baseline/record}. That script compiles this package against
 * the release's jars, so it may use only the JDK and Jackson.
 */
final class Recorder {
  private static final Pattern COMMAND = Pattern.compile("(?m)^ {2}([a-z][a-z-]*) {2}");

  private Recorder() {}

  /** Takes the release's launcher, the baseline's folder and a scratch folder. */
  public static void main(String[] args) throws IOException {
    Survey.Program release = (words, folder) -> call(args[0], words, folder);
    Path baseline = Path.of(args[1]);
    Path scratch = Path.of(args[2]);
    List<String> calls = new ArrayList<>(List.of("--help", "--version"));
    COMMAND
        .matcher(release.call(List.of("--help"), scratch).out())
        .results()
        .forEach(command -> calls.add(command.group(1) + " --help"));
    Files.readAllLines(baseline.resolve("calls.txt")).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .forEach(calls::add);
    Surface surface = new Survey(release, baseline.resolve("inputs"), scratch).of(calls);
    Files.writeString(baseline.resolve("command.txt"), surface.text());
  }

  private static Survey.Answer call(String launcher, List<String> args, Path folder)
      throws IOException {
    ProcessBuilder builder = new ProcessBuilder(launcher).directory(folder.toFile());
    builder.command().addAll(args);
    Process process = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Survey.Answer(process.onExit().join().exitValue(), out);
  }
}

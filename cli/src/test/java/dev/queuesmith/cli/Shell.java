package dev.queuesmith.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs commands in this process, with a folder of their own as the working folder. */
record Shell(Path folder) {
  /** The project's root. Tests start in their module's folder. */
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  /** M/M/1/3 at load 1/2: it is full 1/15 of the time, and holds 11/15 jobs on average. */
  static final String QUEUE = "stations: [{id: desk, arrivalRate: 1, serviceRate: 2, buffer: 2}]\n";

  /** Its throughput is 2/3, 6/7, 14/15 and 30/31 at buffers 0 to 3, so the answer is 3. */
  static final String SIZING =
      QUEUE
          + """
          optimize:
            vary: {buffer: {min: 0, max: 6}}
            minimize: [totalBuffer]
            subjectTo: {throughput: {min: 0.95}}
          """;

  /** Each buffer from 0 to 6 is on the front. */
  static final String FRONT =
      QUEUE
          + """
          optimize:
            vary: {buffer: {min: 0, max: 6}}
            minimize: [totalBuffer]
            maximize: [throughput]
          """;

  private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|[^\\s'\"])+");

  /** Splits a line into arguments. Quotes keep a word together. */
  static List<String> words(String line) {
    return WORD.matcher(line).results().map(word -> word.group().replaceAll("['\"]", "")).toList();
  }

  Result run(String line) {
    return run(words(line));
  }

  Result run(List<String> args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Commands.run(args, new Terminal(out, new PrintStream(err, true, UTF_8), folder, false));
    return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  Shell write(String name, String text) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), text);
      return this;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Copies a folder with all that it holds. */
  Shell copy(Path source, String name) {
    try (Stream<Path> files = Files.walk(source)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        Path target = folder.resolve(name).resolve(source.relativize(file));
        Files.createDirectories(target.getParent());
        Files.copy(file, target);
      }
      return this;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** The names in a folder, in order. */
  List<String> list(String name) {
    return Stream.of(folder.resolve(name).toFile().list()).sorted().toList();
  }

  String read(String name) {
    try {
      return Files.readString(folder.resolve(name));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}

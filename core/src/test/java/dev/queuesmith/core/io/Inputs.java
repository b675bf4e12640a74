package dev.queuesmith.core.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.study.Study;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes an input into a folder and reads it as a user would, keeping the warnings. */
final class Inputs {
  static final Path EXAMPLES = Path.of("..", "examples");

  final List<String> warnings = new ArrayList<>();
  private final Path folder;

  Inputs(Path folder) {
    this.folder = folder;
  }

  Path file(String name, byte[] content) {
    try {
      return Files.write(folder.resolve(name), content);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  Path file(String name, String text) {
    return file(name, text.getBytes(StandardCharsets.UTF_8));
  }

  /** Copies a resource of the tests into the folder. */
  Path resource(String path) {
    try (InputStream in = Inputs.class.getResourceAsStream("/" + path)) {
      return file(path.substring(path.indexOf('/') + 1), in.readAllBytes());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  Study read(Path file) {
    return StudyFiles.read(file, warning -> warnings.add(relative(warning)));
  }

  Study read(String name, String text) {
    return read(file(name, text));
  }

  /** The message with which a file is refused. */
  String refusal(Path file) {
    InputException fault = catchThrowableOfType(InputException.class, () -> read(file));
    assertThat(fault).as("the refusal of " + file).isNotNull();
    return relative(fault.getMessage());
  }

  String refusal(String name, String text) {
    return refusal(file(name, text));
  }

  String relative(String message) {
    return message.replace(folder + folder.getFileSystem().getSeparator(), "");
  }
}

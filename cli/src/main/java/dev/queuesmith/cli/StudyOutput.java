package dev.queuesmith.cli;

import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.io.AtomicFiles;
import dev.queuesmith.core.io.Format;
import dev.queuesmith.core.io.StudyFiles;
import dev.queuesmith.core.study.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Where {@code generate} and {@code convert} write a study: to a file, or to standard output. */
record StudyOutput(Optional<Path> file, Format format, Terminal terminal) {
  private static final List<String> FORMATS =
      Stream.of(Format.values()).map(Format::toString).toList();
  private static final Option OUT =
      Option.of("--out", "FILE", "Write this file, in the format of its ending.");
  private static final Option TO =
      Option.of("--to", "FORMAT", "Whatever the ending: " + String.join(", ", FORMATS) + ".")
          .offering(FORMATS);
  private static final Option FORMAT =
      Option.of("--format", "FORMAT", "Of standard output: text (YAML; default), json, csv, ...")
          .offering(FORMATS);

  static final List<Option> OPTIONS = List.of(OUT, TO, FORMAT);

  /**
   * Reads the options.
   *
   * @param operand the file to write, if an argument names one
   */
  static StudyOutput of(Invocation call, Optional<String> operand) {
    if (operand.isPresent() && call.has(OUT)) {
      throw new InputException("two files to write are named; remove one");
    }
    Optional<Path> file =
        operand.or(() -> call.text(OUT)).filter(n -> !n.equals("-")).map(call.terminal()::path);
    Format printed =
        call.text(FORMAT)
            .filter(name -> !name.equals("text"))
            .map(Format::named)
            .orElse(Format.YAML);
    Format format = call.text(TO).map(Format::named).or(() -> file.map(Format::of)).orElse(printed);
    if (format == Format.XLSX && file.isEmpty()) {
      throw new InputException("a workbook is not text; name a file with --out");
    }
    return new StudyOutput(file, format, call.terminal());
  }

  void write(Study study, List<Path> inputs) {
    if (file.isPresent()) {
      Path target = AtomicFiles.requireNotInput(file.get(), inputs);
      Replacement.keepingBackup(
          target, () -> StudyFiles.write(study, target, format, terminal::warn), terminal::warn);
    } else {
      terminal.print(StudyFiles.format(study, format, terminal::warn));
    }
  }
}

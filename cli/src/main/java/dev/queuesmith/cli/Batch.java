package dev.queuesmith.cli;

import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.io.StudyFile;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.studies.report.OutputFolder;
import dev.queuesmith.studies.report.OutputFolder.Contents;
import dev.queuesmith.studies.report.OutputFormat;
import dev.queuesmith.studies.report.Report;
import dev.queuesmith.studies.report.ReportPrinter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Does one piece of work on each file of a call. A fault in one file does not stop the others. */
final class Batch {
  private final Invocation call;
  private final Terminal terminal;
  private final Function<Study, Contents> contents;
  private final BiFunction<String, Study, Report> work;
  private final List<Path> inputs = new ArrayList<>();
  private int status = Faults.NONE;

  /**
   * Prepares the work.
   *
   * @param contents what {@code --out} will hold for a study
   * @param work makes the report from a file's name and its study
   */
  Batch(
      Invocation call, Function<Study, Contents> contents, BiFunction<String, Study, Report> work) {
    this.call = call;
    this.contents = contents;
    this.work = work;
    terminal = call.terminal();
  }

  /** One file. It is already open, and its folder checked, if it has a place for results. */
  private record Assignment(
      String name, @Nullable StudyFile file, @Nullable Path place, @Nullable OutputFolder folder) {}

  /** Returns the gravest status of any file. */
  int run() {
    OutputFormat format = call.format();
    Optional<Path> out = call.text(Option.OUT).map(terminal::path);
    List<Assignment> jobs =
        out.isPresent()
            ? withFolders(out.get())
            : call.operands().stream().map(name -> new Assignment(name, null, null, null)).toList();
    try (ReportPrinter printer = new ReportPrinter(terminal.out(), format)) {
      for (Assignment job : jobs) {
        Optional<Report> report = Optional.empty();
        if (terminal.interruption().isRequested()) {
          terminal.warn(job.name() + ": skipped after the interrupt");
          status = Interruption.UNFINISHED;
        } else {
          report = attempt(job.name(), () -> report(job));
        }
        if (report.isPresent()) {
          deliver(job, report.get(), printer);
        } else if (job.place() != null) {
          setAside(job.place());
        }
      }
    }
    return status;
  }

  /** Opens all files first, since one file's results must not replace another's station table. */
  private List<Assignment> withFolders(Path out) {
    List<String> names = call.operands();
    List<Path> named = names.stream().map(terminal::path).toList();
    List<Optional<StudyFile>> files =
        names.stream().map(n -> attempt(n, () -> call.open(n))).toList();
    inputs.addAll(named);
    files.forEach(file -> file.ifPresent(opened -> inputs.addAll(opened.files())));
    List<Path> places = OutputFolder.places(out, named);
    List<Assignment> jobs = new ArrayList<>();
    List<Path> unused = new ArrayList<>(List.of(out));
    for (int i = 0; i < names.size(); i++) {
      if (files.get(i).isPresent()) {
        StudyFile file = files.get(i).get();
        OutputFolder folder = new OutputFolder(places.get(i), contents.apply(file.study()), inputs);
        jobs.add(new Assignment(names.get(i), file, places.get(i), folder));
      } else {
        unused.add(places.get(i));
      }
    }
    // A call that opens no file, as after a slip in a name, leaves the folder alone.
    if (!jobs.isEmpty()) {
      if (names.size() > 1) {
        unused.forEach(this::setAside);
      }
      warnOfOtherResults(out, places);
    }
    return jobs;
  }

  /** Keeps an earlier result from passing for the answer of a call that has none for its place. */
  private void setAside(Path place) {
    try {
      OutputFolder.setAside(place, inputs, terminal::warn);
    } catch (InputException fault) {
      status = Faults.worse(status, Faults.report(fault, terminal));
    }
  }

  /**
   * Such folders bear their own studies' names, and a user may be collecting them, so they stay.
   */
  private void warnOfOtherResults(Path out, List<Path> places) {
    String[] inside = out.toFile().list();
    List<String> others =
        Stream.of(inside == null ? new String[0] : inside)
            .filter(name -> !places.contains(out.resolve(name)))
            .filter(name -> OutputFolder.holdsResult(out.resolve(name)))
            .sorted()
            .toList();
    if (!others.isEmpty()) {
      terminal.warn(
          "%s: the results in %s%s are from earlier calls, and are left"
              .formatted(
                  out,
                  String.join(", ", others.subList(0, Math.min(5, others.size()))),
                  others.size() > 5 ? " and " + (others.size() - 5) + " more" : ""));
    }
  }

  private Report report(Assignment job) {
    StudyFile file = job.file() == null ? call.open(job.name()) : job.file();
    return file.apply(study -> work.apply(job.name(), study));
  }

  /** The folder comes first, as a closed pipe ends the command. */
  private void deliver(Assignment job, Report report, ReportPrinter printer) {
    OutputFolder folder = job.folder();
    Optional<List<Path>> written =
        folder == null
            ? Optional.empty()
            : attempt(job.name(), () -> folder.write(report, terminal::warn));
    printer.print(report);
    warn(job.name(), report.warnings());
    written.ifPresent(files -> terminal.note(wrote(files)));
  }

  private void warn(String name, List<String> warnings) {
    int most = 10;
    warnings.stream().limit(most).forEach(warning -> terminal.warn(name + ": " + warning));
    if (warnings.size() > most) {
      terminal.warn(name + ": and " + (warnings.size() - most) + " more; --format json has all");
    }
  }

  private static String wrote(List<Path> files) {
    return files.stream()
        .map(file -> String.valueOf(file.getFileName()))
        .collect(Collectors.joining(", ", "wrote ", " to " + files.get(0).resolveSibling("")));
  }

  private <T> Optional<T> attempt(String name, Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (RuntimeException | Error fault) {
      status = Faults.worse(status, Faults.report(fault, name, terminal));
      return Optional.empty();
    }
  }
}

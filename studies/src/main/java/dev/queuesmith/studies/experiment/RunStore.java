package dev.queuesmith.studies.experiment;

import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.io.AtomicFiles;
import dev.queuesmith.studies.internal.Backups;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The finished runs in an output folder, one file each under {@code state}. A run's file is written
 * whole or not at all, and before its fronts, which can be made again from it.
 */
final class RunStore implements AutoCloseable {
  private static final String CURE = "; choose another folder with --out";

  private final Path folder;
  private final Path state;
  private final Consumer<String> warnings;
  private final FolderLock lock;

  /** Locks the folder, which is made if need be. */
  RunStore(Path folder, Consumer<String> warnings) {
    this.folder = folder;
    this.warnings = warnings;
    state = folder.resolve("state");
    try {
      if (!Files.exists(state.resolve("lock")) && !Files.exists(fingerprintFile())) {
        requireNoOutput();
      }
      lock = FolderLock.take(Files.createDirectories(state), warnings);
    } catch (IOException failure) {
      String cause = Files.isRegularFile(folder) ? "this is a file" : "this cannot be written to";
      throw new InputException(cause + CURE).at(folder.toString());
    } catch (InputException refusal) {
      throw refusal.at(folder.toString());
    }
  }

  Path folder() {
    return folder;
  }

  private Path fingerprintFile() {
    return state.resolve("fingerprint.txt");
  }

  private void requireNoOutput() {
    for (String name : ResultFiles.NAMES) {
      if (Files.exists(folder.resolve(name))) {
        throw new InputException(
            "this folder holds '" + name + "' from other work, which would be replaced" + CURE);
      }
    }
  }

  /** The fingerprint of the experiment that the folder holds, if it holds one. */
  private Optional<Fingerprint> earlier() {
    Path file = fingerprintFile();
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    return Optional.of(
        Fingerprint.parse(new String(read(file), StandardCharsets.UTF_8))
            .orElseThrow(() -> damagedFingerprint().at(file.toString())));
  }

  /**
   * The plans with the default budgets and the exact methods that the folder was begun with. Both
   * follow from an evaluator's effort, so another version may have chosen others.
   */
  List<StudyPlan> asBegun(List<StudyPlan> plans) {
    Optional<Fingerprint> earlier = earlier();
    return plans.stream()
        .map(plan -> earlier.map(begun -> withBudgetOf(begun, plan)).orElse(plan))
        .map(this::withStoredExactJob)
        .toList();
  }

  private static StudyPlan withBudgetOf(Fingerprint begun, StudyPlan plan) {
    return plan.hasDefaultBudget()
        ? plan.withBudget(begun.defaultBudget(plan).orElse(plan.maxEvaluations()))
        : plan;
  }

  private StudyPlan withStoredExactJob(StudyPlan plan) {
    Path file = runFile(Escapes.fileName(plan.label()) + "/" + PlannedRun.EXACT, 1);
    return Files.exists(file)
        ? Outcome.decode(read(file)).map(exact -> plan.withExactJob(exact.key())).orElse(plan)
        : plan;
  }

  /** Refuses the folder if it holds another experiment. */
  void requireSame(Fingerprint fingerprint, boolean mayExtend) {
    Optional<Fingerprint> earlier = earlier();
    try {
      earlier.ifPresent(begun -> fingerprint.requireContinues(begun, mayExtend));
    } catch (InputException refusal) {
      throw refusal.at(folder.toString());
    }
  }

  /** Moves all runs, fronts and tables to a new folder within this one, and returns that. */
  Path setAside() {
    try (Stream<Path> stored = Files.list(state)) {
      Path aside = Backups.newFolderIn(folder);
      Path asideState = Files.createDirectory(aside.resolve("state"));
      if (Files.exists(fingerprintFile())) {
        Files.copy(fingerprintFile(), asideState.resolve(fingerprintFile().getFileName()));
      }
      // The runs go last: while one is left after a kill, the next call sets the rest aside.
      for (String name : ResultFiles.NAMES) {
        if (Files.exists(folder.resolve(name))) {
          Files.move(folder.resolve(name), aside.resolve(name));
        }
      }
      for (Path study : stored.filter(Files::isDirectory).toList()) {
        Files.move(study, asideState.resolve(study.getFileName()));
      }
      return aside;
    } catch (IOException failure) {
      throw Backups.failed(folder, failure);
    }
  }

  private static InputException damagedFingerprint() {
    return new InputException(
        "this file is damaged, or from another version; delete it to have each stored run checked"
            + " by itself, or choose another folder with --out");
  }

  /** Marks the folder as this experiment's, and clears away what a killed process was writing. */
  void claim(Fingerprint fingerprint) {
    AtomicFiles.write(fingerprintFile(), fingerprint.text());
    for (Path top : List.of(state, folder.resolve("fronts"))) {
      try (Stream<Path> files = Files.isDirectory(top) ? Files.walk(top) : Stream.empty()) {
        for (Path file : files.filter(RunStore::isHalfWritten).toList()) {
          Files.deleteIfExists(file);
        }
      } catch (IOException | UncheckedIOException failure) {
        warnings.accept(top + ": temporary files cannot be removed (" + failure + ")");
      }
    }
  }

  private static boolean isHalfWritten(Path file) {
    return String.valueOf(file.getFileName()).matches("\\.queuesmith-[0-9a-f]+\\.tmp");
  }

  /** The stored outcome of a job; empty if there is none, or its file is damaged. */
  Optional<Outcome> load(PlannedRun job) {
    Path file = runFile(job);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    Optional<Outcome> outcome = Outcome.decode(read(file));
    if (outcome.isEmpty()) {
      warnings.accept(file + ": this stored run is damaged, and is run again");
    } else if (!outcome.get().key().equals(job.task().key())) {
      throw new InputException(
              "this run is from a different experiment; delete it, or choose another folder")
          .at(file.toString());
    } else if (!frontFiles(job).stream().allMatch(Files::exists)) {
      writeFronts(job, outcome.get());
    }
    return outcome;
  }

  /** The outcome of a job that is known to be stored, without its designs. */
  Outcome reload(PlannedRun job) {
    Path file = runFile(job);
    return Outcome.decode(read(file))
        .map(Outcome::withoutDesigns)
        .orElseThrow(
            () ->
                new InputException("this run changed on the disk; give the same command again")
                    .at(file.toString()));
  }

  void save(PlannedRun job, Outcome outcome, byte[] encoded) {
    AtomicFiles.write(runFile(job), out -> out.write(encoded));
    writeFronts(job, outcome);
  }

  private Path runFile(PlannedRun job) {
    return runFile(job.folder(), job.seed());
  }

  private Path runFile(String place, long seed) {
    return state.resolve(place).resolve("seed" + seed + ".run");
  }

  private List<Path> frontFiles(PlannedRun job) {
    Path place = folder.resolve("fronts").resolve(job.folder());
    return Stream.of("front", "FUN", "VAR")
        .map(kind -> place.resolve(kind + job.seed() + ".csv"))
        .toList();
  }

  private void writeFronts(PlannedRun job, Outcome outcome) {
    if (outcome.status() != Run.Status.FAILED && !job.isExact()) {
      List<Path> files = frontFiles(job);
      FrontFiles.writeCsv(
          job.study().study(),
          job.study().problem().variables(),
          outcome.front(),
          outcome.designs(),
          files.get(0));
      FrontFiles.writeRows(outcome.front(), files.get(1));
      FrontFiles.writeRows(outcome.designs(), files.get(2));
    }
  }

  private static byte[] read(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException failure) {
      throw new InputException("this file is gone or cannot be read; check it, and try again")
          .at(file.toString());
    }
  }

  @Override
  public void close() {
    lock.close();
  }
}

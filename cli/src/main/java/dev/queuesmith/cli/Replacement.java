package dev.queuesmith.cli;

import dev.queuesmith.studies.internal.Backups;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Replaces a file without losing what it held. No reader sees all of that (comments, formulas,
 * other sheets), so any change of the bytes leaves a backup.
 */
final class Replacement {
  private Replacement() {}

  /**
   * Lets a writer replace the target.
   *
   * @param writer writes the target whole, or throws and leaves it as it was
   */
  static void keepingBackup(Path target, Runnable writer, Consumer<String> warnings) {
    try {
      if (!Files.isRegularFile(target) || Files.size(target) == 0) {
        writer.run();
        return;
      }
      Path backup = Backups.copyBeside(Files.isSymbolicLink(target) ? target.toRealPath() : target);
      try {
        writer.run();
      } catch (RuntimeException refusal) {
        Files.delete(backup);
        throw refusal;
      }
      if (Files.mismatch(target, backup) < 0) {
        Files.delete(backup);
      } else {
        warnings.accept(target + ": this file is replaced; what it held is kept in " + backup);
      }
    } catch (IOException failure) {
      throw Backups.failed(target, failure);
    }
  }
}

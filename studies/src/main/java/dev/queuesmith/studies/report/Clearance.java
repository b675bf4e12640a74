package dev.queuesmith.studies.report;

import dev.queuesmith.studies.internal.Backups;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;

/**
 * Readies a used folder for a new result, so that nothing in it is lost or passes for the new one.
 *
 * <p>An earlier result that the new one replaces file for file needs nothing. Any other moves whole
 * to a folder under {@code earlier}, and a user's file that is in the way is copied there. An input
 * stays where it is, and so does a file that is neither ours nor in the way.
 */
final class Clearance {
  private Clearance() {}

  /**
   * Clears a folder.
   *
   * @param coming the names of the files that will be written; none if there is no new result
   */
  static void clear(
      Path folder, List<String> coming, Collection<Path> inputs, Consumer<String> warnings) {
    EarlierResult earlier = EarlierResult.in(folder);
    List<String> kept = new ArrayList<>();
    List<String> leaving = new ArrayList<>();
    List<String> strangers = new ArrayList<>();
    boolean atRisk = false;
    try {
      for (String name : OutputFolder.NAMES) {
        if (!Files.isRegularFile(folder.resolve(name))) {
          continue;
        }
        boolean listed = earlier.files().contains(name);
        if (coming.contains(name)) {
          kept.add(name);
          atRisk |= !earlier.isOurs(name);
        } else if (isAmong(folder.resolve(name), inputs)) {
          if (listed) {
            kept.add(name);
            atRisk = true;
          }
        } else if (listed || earlier.isOurs(name)) {
          kept.add(name);
          leaving.add(name);
        } else {
          strangers.add(name);
        }
      }
      if (atRisk || !leaving.isEmpty()) {
        Path shelf = shelve(folder, kept, leaving);
        warnings.accept(
            "%s: what this folder held (%s) is kept in %s"
                .formatted(folder, String.join(", ", kept), shelf));
      }
    } catch (IOException failure) {
      throw Backups.failed(folder, failure);
    }
    for (String name : strangers) {
      warnings.accept(folder.resolve(name) + ": this is no part of the new result, and is left");
    }
  }

  private static boolean isAmong(Path file, Collection<Path> inputs) throws IOException {
    for (Path input : inputs) {
      if (Files.exists(input) && Files.isSameFile(file, input)) {
        return true;
      }
    }
    return false;
  }

  /** Nothing is removed before all is copied. */
  private static Path shelve(Path folder, List<String> kept, List<String> leaving)
      throws IOException {
    Path shelf = Backups.newFolderIn(folder);
    for (String name : kept) {
      Files.copy(folder.resolve(name), shelf.resolve(name), StandardCopyOption.COPY_ATTRIBUTES);
    }
    for (String name : leaving) {
      Files.delete(folder.resolve(name));
    }
    return shelf;
  }
}

package dev.queuesmith.studies.internal;

import dev.queuesmith.core.input.InputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Makes places for what would otherwise be lost. Each is new, so no backup replaces another. */
public final class Backups {
  private Backups() {}

  /** Copies a file to {@code NAME.bak}, or else {@code NAME.2.bak} and so on, and says which. */
  public static Path copyBeside(Path file) throws IOException {
    for (int n = 1; ; n++) {
      Path backup = file.resolveSibling(file.getFileName() + (n == 1 ? "" : "." + n) + ".bak");
      try {
        return Files.copy(file, backup, StandardCopyOption.COPY_ATTRIBUTES);
      } catch (FileAlreadyExistsException taken) {
        // The next number may be free.
      }
    }
  }

  /** Where a folder of results keeps its earlier ones, each in a numbered folder. */
  public static Path shelf(Path folder) {
    return folder.resolve("earlier");
  }

  /** Makes {@code earlier/1} in a folder of results, or else {@code earlier/2} and so on. */
  public static Path newFolderIn(Path folder) throws IOException {
    Path shelf = Files.createDirectories(shelf(folder));
    for (int n = 1; ; n++) {
      try {
        return Files.createDirectory(shelf.resolve(Integer.toString(n)));
      } catch (FileAlreadyExistsException taken) {
        // The next number may be free.
      }
    }
  }

  /** The refusal to go on at a place whose content could not be kept. */
  public static InputException failed(Path place, IOException failure) {
    String cause = failure.getMessage();
    if (failure instanceof AccessDeniedException denied) {
      cause = "no permission for " + denied.getFile();
    } else if (failure instanceof FileAlreadyExistsException blocked) {
      cause = blocked.getFile() + " is in the way";
    } else if (failure instanceof FileSystemException system && system.getReason() != null) {
      cause = system.getReason();
    }
    return new InputException(
            "what is here cannot be backed up (" + cause + "); move it, or choose another place")
        .at(place.toString());
  }
}

package dev.queuesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ReplacementTest {
  private static final String STUDY = "# agreed with finance\n" + Shell.SIZING;

  private Shell shell;

  @BeforeEach
  void start(@TempDir Path folder) {
    shell =
        new Shell(folder)
            .write("study.yaml", STUDY)
            .write("table.csv", "id,arrivalRate,serviceRate\ndesk,1,2\n");
  }

  @Test
  void aStudyIsKeptAndNoBackupReplacesAnother() {
    Result converted = shell.run("convert table.csv study.yaml").succeeded();
    String second = shell.read("study.yaml");
    Result generated = shell.run("generate series --out study.yaml").succeeded();

    assertThat(shell.read("study.yaml.bak")).isEqualTo(STUDY);
    assertThat(shell.read("study.yaml.2.bak")).isEqualTo(second).doesNotContain("optimize");
    assertThat(converted.err()).contains("is replaced", "study.yaml.bak");
    assertThat(generated.err()).contains("study.yaml.2.bak");
  }

  @Test
  void aWorkbookIsKeptToTheByte() throws IOException {
    Path original = Shell.ROOT.resolve("examples/bottling.xlsx");
    Files.copy(original, shell.folder().resolve("book.xlsx"));

    shell.run("convert table.csv book.xlsx").succeeded();

    assertThat(shell.folder().resolve("book.xlsx.bak")).hasSameBinaryContentAs(original);
  }

  @Test
  void whatLosesNothingLeavesNoBackup() {
    shell.write("new.yaml", "").run("convert table.csv new.yaml").succeeded();

    assertThat(shell.run("convert table.csv new.yaml").succeeded().err()).isEmpty();
    assertThat(shell.list(".")).containsExactly("new.yaml", "study.yaml", "table.csv");
  }

  @Test
  void aRefusalChangesNothing() {
    shell.write("two.csv", "id,arrivalRate,serviceRate,servers\ndesk,1,2,2\n");

    shell.run("convert two.csv study.yaml --to classic").refused("classic");
    shell.run("convert study.yaml ./study.yaml").refused("overwrite the input");

    assertThat(shell.read("study.yaml")).isEqualTo(STUDY);
    assertThat(shell.list(".")).containsExactly("study.yaml", "table.csv", "two.csv");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theFileBehindALinkIsKept() throws IOException {
    Files.createSymbolicLink(shell.folder().resolve("link.yaml"), Path.of("study.yaml"));

    shell.run("convert table.csv link.yaml").succeeded();

    assertThat(shell.read("study.yaml.bak")).isEqualTo(STUDY);
    assertThat(shell.folder().resolve("link.yaml")).isSymbolicLink();
  }
}

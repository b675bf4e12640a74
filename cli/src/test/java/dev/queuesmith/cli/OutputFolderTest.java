package dev.queuesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
  private Shell shell;

  @BeforeEach
  void start(@TempDir Path folder) {
    shell =
        new Shell(folder)
            .write("queue.yaml", Shell.QUEUE)
            .write("sizing.yaml", Shell.SIZING)
            .write("front.yaml", Shell.FRONT);
  }

  @Test
  void holdsTheResultAndTheChosenDesignAsAStudy() {
    Result result = shell.run("optimize sizing.yaml --out new/out --format json").succeeded();

    assertThat(shell.list("new/out"))
        .containsExactly("design.yaml", "report.html", "result.csv", "result.json");
    assertThat(shell.read("new/out/result.json")).isEqualTo(result.out());
    assertThat(shell.read("new/out/result.csv"))
        .isEqualTo(shell.run("optimize sizing.yaml --format csv").out());
    assertThat(shell.run("optimize new/out/design.yaml").out()).contains("the present one");
  }

  @Test
  void holdsAFrontAsJMetalWritesIt() {
    shell.run("optimize front.yaml --out out").succeeded();

    assertThat(shell.read("out/VAR.csv")).isEqualTo("0\n1\n2\n3\n4\n5\n6\n");
    assertThat(shell.read("out/FUN.csv")).startsWith("0,-0.66666666").hasLineCount(7);
    assertThat(shell.read("out/design.yaml")).contains("buffer: 2");
  }

  @Test
  void givesEachOfSeveralFilesAFolder() {
    shell.write("b/Queue.yaml", Shell.QUEUE);
    shell.run("evaluate queue.yaml missing.yaml b/Queue.yaml --out out").exited(2);

    assertThat(shell.list("out")).containsExactly("Queue-2", "queue");
    assertThat(shell.read("out/Queue-2/result.json")).contains("b/Queue.yaml");
  }

  @Test
  void neverReplacesAnInput() {
    shell.write("design.yaml", Shell.SIZING);

    shell.run("optimize design.yaml --out .").refused("design.yaml", "overwrite");
    assertThat(shell.list(".")).doesNotContain("result.json");
    shell.run("evaluate design.yaml --out .").succeeded();
    assertThat(shell.read("design.yaml")).isEqualTo(Shell.SIZING);
  }

  @Test
  void neverReplacesTheStationTableOfALaterInput() {
    String table = "id,arrivalRate,serviceRate\na,1,2\n";
    shell.write("out/queue/result.csv", table).write("b.yaml", "stations: out/queue/result.csv");

    shell.run("evaluate queue.yaml b.yaml --out out").refused("result.csv", "overwrite");
    assertThat(shell.read("out/queue/result.csv")).isEqualTo(table);
  }

  @Test
  void refusesAFileAsTheFolderBeforeAnyWork() {
    shell.run("optimize sizing.yaml --out queue.yaml/sub").refused("is not a folder");
  }
}

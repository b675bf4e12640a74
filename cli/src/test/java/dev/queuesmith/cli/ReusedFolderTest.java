package dev.queuesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each test starts with the folder of a front in {@code out}, as release 1.0.0 wrote it. */
class ReusedFolderTest {
  private static final Path FRONT = ReleasedFilesTest.RELEASED.resolve("results");
  private static final List<String> FIGURES = List.of("report.html", "result.csv", "result.json");

  private Shell shell;

  @BeforeEach
  void start(@TempDir Path folder) {
    shell =
        new Shell(folder)
            .copy(FRONT, "out")
            .write("queue.yaml", Shell.QUEUE)
            .write("sizing.yaml", Shell.SIZING)
            .write("front.yaml", Shell.FRONT)
            .write("hopeless.yaml", Shell.SIZING.replace("0.95", "2"))
            .write("open.yaml", Shell.QUEUE.replace("buffer: 2", "buffer: unlimited"));
  }

  private void assertHoldsTheFront(String folder) {
    assertThat(shell.list(folder))
        .containsExactlyInAnyOrder(FRONT.toFile().list())
        .allSatisfy(
            name ->
                assertThat(shell.folder().resolve(folder).resolve(name))
                    .hasSameBinaryContentAs(FRONT.resolve(name)));
  }

  @ParameterizedTest
  @CsvSource({
    "evaluate queue.yaml, 0, report.html result.csv result.json",
    "optimize sizing.yaml, 0, design.yaml report.html result.csv result.json",
    "reallocate open.yaml, 0, design.yaml report.html result.csv result.json",
    "evaluate queue.yaml open.yaml, 0, open queue",
    "optimize hopeless.yaml, 3, ''",
    "optimize queue.yaml, 2, ''"
  })
  void anEarlierResultIsSetAsideWhole(String call, int status, String files) {
    shell.write("out/notes.txt", "mine");

    Result result = shell.run(call + " --out out").exited(status);

    assertThat(shell.list("out"))
        .containsExactlyInAnyOrderElementsOf(Shell.words(files + " earlier notes.txt"));
    assertHoldsTheFront("out/earlier/1");
    assertThat(result.err()).contains("is kept in", Path.of("out/earlier/1").toString());
  }

  @Test
  void aResultThatIsReplacedFileForFileLeavesNothing() {
    shell.run("optimize front.yaml --out out").succeeded();
    Result again = shell.run("optimize front.yaml --evaluator gem --out out").succeeded();

    assertThat(shell.list("out")).containsExactlyInAnyOrder(FRONT.toFile().list());
    assertThat(again.err()).doesNotContain("kept");
  }

  @Test
  void noBackupReplacesAnother() {
    shell.run("optimize sizing.yaml --out out").succeeded();
    shell.run("evaluate queue.yaml --out out").succeeded();

    assertHoldsTheFront("out/earlier/1");
    assertThat(shell.read("out/earlier/2/design.yaml")).contains("buffer: 3");
  }

  @Test
  void theInputStaysUntilAnotherStudyTakesTheFolder() {
    shell.run("evaluate out/design.yaml --out out").succeeded();
    shell.run("evaluate out/design.yaml --out out").succeeded();

    assertThat(shell.folder().resolve("out/design.yaml"))
        .hasSameBinaryContentAs(FRONT.resolve("design.yaml"));
    assertThat(shell.list("out/earlier")).containsExactly("1");
    assertHoldsTheFront("out/earlier/1");

    shell.run("evaluate queue.yaml --out out").succeeded();

    assertThat(shell.list("out")).containsAll(FIGURES).doesNotContain("design.yaml");
  }

  @ParameterizedTest
  @CsvSource({
    "'name:', '# approved\nname:', 0",
    "'scv: 0.5', 'scv: 0.7', 0",
    "'max: 3', 'max: 4', 9"
  })
  void anEditedDesignIsKept(String text, String replacement, int secondsLater) throws IOException {
    String edited = shell.read("out/design.yaml").replace(text, replacement);
    shell.write("out/design.yaml", edited);
    long written = Files.getLastModifiedTime(shell.folder().resolve("out/report.html")).toMillis();
    Files.setLastModifiedTime(
        shell.folder().resolve("out/design.yaml"),
        FileTime.fromMillis(written + 1000L * secondsLater));

    shell.run("optimize front.yaml --out out").succeeded();

    assertThat(shell.read("out/earlier/1/design.yaml")).isEqualTo(edited);
  }

  @Test
  void aUsersFilesAreLeftOrKeptIfTheyAreInTheWay() {
    shell.write("mine/design.yaml", Shell.QUEUE).write("mine/result.json", "{\"file\": [1, 2");

    Result result = shell.run("evaluate queue.yaml --out mine").succeeded();

    assertThat(shell.read("mine/design.yaml")).isEqualTo(Shell.QUEUE);
    assertThat(shell.read("mine/earlier/1/result.json")).isEqualTo("{\"file\": [1, 2");
    assertThat(result.err()).contains("design.yaml: this is no part of the new result");
  }

  @Test
  void aFileOfABatchThatGivesNoResultKeepsNoEarlierOne() {
    for (String study : List.of("hopeless", "missing", "other")) {
      shell.copy(FRONT, "all/" + study);
    }

    Result result = shell.run("optimize sizing.yaml hopeless.yaml missing.yaml --out all");

    assertThat(result.exited(2).err()).contains("the results in other are from earlier calls");
    assertThat(shell.list("all/hopeless")).containsExactly("earlier");
    assertThat(shell.list("all/missing")).containsExactly("earlier");
    assertHoldsTheFront("all/other");
  }

  @Test
  void aSlipInTheNameChangesNothing() {
    shell.run("evaluate qeueu.yaml --out out").refused("no such file");

    assertHoldsTheFront("out");
  }

  @Test
  void nothingIsReplacedThatCannotBeKept() {
    shell.write("out/earlier", "a file");

    Result result = shell.run("evaluate queue.yaml --out out").exited(2);

    assertThat(result.err()).contains("cannot be backed up", "earlier is in the way");
    assertThat(shell.read("out/result.json")).isEqualTo(Manual.text(FRONT.resolve("result.json")));
  }

  @Test
  void anExperimentAndAResultNeverShareAFolder() {
    shell.copy(ReleasedFilesTest.RELEASED.resolve("gem-half"), "half");
    shell.write("trial.yaml", "{studies: [front.yaml], algorithms: [random]}");

    shell.run("evaluate queue.yaml --out half").refused("holds an experiment");
    shell.run("compare trial.yaml --out out").refused("from other work");
    assertHoldsTheFront("out");
  }
}

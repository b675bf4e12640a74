package dev.queuesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.queuesmith.cli.baseline.Surface;
import dev.queuesmith.cli.baseline.Survey;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the command to what the last release did, and shows that the check notices a break. */
class ReleasedCommandTest {
  private static final Path BASELINE = Shell.ROOT.resolve("baseline");
  private static final String JSON = "evaluate line.csv --evaluator gem --format json";
  private static final String CSV = "evaluate line.csv --evaluator gem --format csv";

  @TempDir Path scratch;

  /** This build's surface, as if it printed one text in place of another. */
  private Surface survey(List<String> calls, String text, String replacement) throws IOException {
    Survey.Program build =
        (args, folder) -> {
          Result result = new Shell(folder).run(args);
          return new Survey.Answer(result.status(), result.out().replace(text, replacement));
        };
    return new Survey(build, BASELINE.resolve("inputs"), scratch).of(calls);
  }

  private List<String> breaks(String call, String text, String replacement) throws IOException {
    Surface before = Surface.parse(survey(List.of(call), "", "").text());
    return before.brokenBy(survey(List.of(call), text, replacement)).stream()
        .map(sentence -> sentence.replace("`" + call + "`: ", ""))
        .toList();
  }

  @Test
  void keepsEveryCommandFlagNameKeyAndColumn() throws IOException {
    Surface released = Surface.parse(Manual.text(BASELINE.resolve("command.txt")));
    List<String> breaks = released.brokenBy(survey(List.copyOf(released.calls().keySet()), "", ""));

    assertThat(released.calls()).containsKeys("evaluate --help", "list --format json", JSON);
    assertThat(breaks)
        .withFailMessage(
            "This build breaks baseline/command.txt. Restore these, and add beside them:%n%s",
            String.join("\n", breaks))
        .isEmpty();
  }

  @Test
  void noticesAKeyThatIsLostOrOfAnotherType() throws IOException {
    assertThat(breaks(JSON, "\"busy\"", "\"load\""))
        .containsExactly("output $.stations[].busy is lost");
    assertThat(breaks(JSON, "\"id\":\"sew\"", "\"id\":2"))
        .containsExactly("output $.stations[].id was string, and is string or number");
  }

  @Test
  void noticesAColumnThatIsLostOrMoved() throws IOException {
    assertThat(breaks(CSV, ",busy,", ",")).containsExactly("output columns: busy is lost");
    assertThat(breaks(CSV, "servers,buffer", "buffer,servers"))
        .singleElement()
        .asString()
        .contains("were in the order");
  }

  @Test
  void noticesAChangeOfUsage() throws IOException {
    assertThat(breaks("optimize --help", "--seed", "--sow")).containsExactly("flag --seed is lost");
    assertThat(breaks("optimize --help", "--verify ", "--verify=HOW "))
        .containsExactly("flag --verify was a switch, and is one value");
    assertThat(breaks("convert --help", "[FILE]", "FILE")).containsExactly("operands 1 is lost");
  }

  @Test
  void noticesALostParameter() throws IOException {
    assertThat(breaks("list --format json", "\"walkers\"", "\"runners\""))
        .containsExactly("algorithms pareto-annealing walkers is lost");
  }

  @Test
  void allowsAdditionsAndOtherFigures() throws IOException {
    assertThat(breaks(JSON, "\"busy\":0", "\"extra\":true,\"busy\":1")).isEmpty();
    assertThat(breaks(CSV, ",busy", ",extra,busy")).isEmpty();
  }
}

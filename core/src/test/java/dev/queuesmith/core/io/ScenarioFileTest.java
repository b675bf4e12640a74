package dev.queuesmith.core.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.network.Breakdowns;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.study.Study;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ScenarioFileTest {
  private static final String NETWORK =
      """
      timeUnit: hour
      stations:
        - {id: saw, arrivalRate: 50, meanServiceTime: 1 min, scv: 0.25, buffer: 3, next: {mill: 90%}}
        - {id: mill, serviceTimes: [0.01, 0.03], meanTimeToFailure: 8, meanTimeToRepair: 30 min}
      """;

  private static Study read(String scenarios) {
    return StudyFiles.parse(NETWORK + "scenarios:\n" + scenarios, "test.yaml");
  }

  private static final String TWO =
      """
        - {name: new saw, cost: 900, stations: {saw: {meanServiceTime: 45 s, next: mill}}}
        - {name: quick mill, stations: {mill: {meanServiceTime: 36 s, meanTimeToRepair: 15 min}, saw: {buffer: 0}}}
      """;

  @Test
  void changesWhatItNamesAndKeepsTheRest() {
    Study study = read(TWO);
    Network first = study.scenarios().get(0).appliedTo(study.network());
    Network second = study.scenarios().get(1).appliedTo(study.network());

    assertThat(first.station(0).serviceRate()).isCloseTo(80, within(1e-9));
    assertThat(first.station(0).scv()).isEqualTo(0.25);
    assertThat(first.station(0).next()).isEqualTo(Map.of("mill", 1.0));
    assertThat(first.station(1)).isEqualTo(study.network().station(1));
    assertThat(second.station(0).buffer()).isZero();
    assertThat(second.station(1).serviceRate()).isCloseTo(100, within(1e-9));
    assertThat(second.station(1).breakdowns()).contains(new Breakdowns(8, 0.25));
  }

  @Test
  void appliesToAnotherDesign() {
    Study study = read(TWO);
    Design design = study.network().design();
    design.setServers(0, 4);

    assertThat(
            study.scenarios().get(0).appliedTo(study.network().with(design)).station(0).servers())
        .isEqualTo(4);
  }

  @ParameterizedTest
  @EnumSource(names = {"YAML", "JSON"})
  void isWrittenAsItWasTyped(Format format) {
    Study study = read(TWO);

    String text = StudyFiles.format(study, format, warning -> {});

    assertThat(text).contains("45 s", "15 min", "900");
    assertThat(StudyFiles.parse(text, "copy")).isEqualTo(study);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{name: a, stations: {sav: {servers: 2}}} | did you mean 'saw'",
        "{name: a, stations: {saw: {server: 2}}} | did you mean 'servers'",
        "{name: a, stations: {saw: {servers: 0}}} | whole number",
        "{name: a, stations: {saw: {meanServiceTime: 5/h}}} | meanServiceTime",
        "{name: a, stations: {saw: {next: drill}}} | drill",
        "{name: a, stations: {saw: {scrap: }}} | its new value",
        "{name: a, stations: [saw]} | under its id",
        "{stations: {saw: {servers: 2}}} | name",
        "a | its name and stations"
      })
  void namesThePlaceOfAFault(String scenario, String words) {
    assertThatThrownBy(() -> read("  - " + scenario + "\n"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("test.yaml:6", words);
  }
}

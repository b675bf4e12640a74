package dev.queuesmith.core.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.queuesmith.core.input.Limits;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServiceLogTest {
  private static final String STUDY =
      "timeUnit: min\nstations: [{id: weld, saturated: true, serviceTimes: log.csv}]";

  private Inputs inputs;

  @BeforeEach
  void useFolder(@TempDir Path folder) {
    inputs = new Inputs(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      0.5~1.5
      0,5~~1,5~
      `# timed in May~0.5~# lunch~1.5`
      Stopwatch (s)~30~90
      seconds~30~90
      weld_time_s~30~90
      Welding, May~Cycle time (s)~30~90
      30 s~0:01:30
      Station,Time~weld,0.5~pack,7~weld,1.5
      Machine;Dauer [s]~weld;30,0~pack;7~weld;90
      ID,Time,Machine,Duration (s)~1,08:00:00,weld,30~2,08:01:00,pack,5~3,08:02:00,weld,90
      id,Duration~weld,0.5~pack,7~weld,1.5
      pack,weld (s)~7,30~8,90~9,
      Cell,Seconds~weld,30~pack,5~weld,90
      """)
  void readsTheTimesOfAStationInAnyLayout(String log) {
    Path table = inputs.file("log.csv", log.replace('~', '\n'));
    Path study = inputs.file("a.yaml", STUDY);
    StudyFile file = StudyFiles.open(study, inputs.warnings::add);
    assertThat(file.study().network().station(0).serviceTimes()).containsExactly(0.5, 1.5);
    assertThat(file.files()).containsExactly(study, table);
    assertThat(inputs.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      Time~1~jammed~2 | log.csv:3, cell A3: station 'weld': serviceTimes is 'jammed'; give a number
      n/a~1~2 | log.csv:1, cell A1: station 'weld': serviceTimes is 'n/a'
      1~#N/A~2 | log.csv:2, cell A2: station 'weld': serviceTimes is '#N/A'
      1~-2 | log.csv:2, cell A2: station 'weld': serviceTimes is '-2'; give a time of 0 or more
      Time (ticks)~1 | log.csv:1, cell A1: station 'weld': 'Time (ticks)' heads serviceTimes, but the unit
      Time | a.yaml:2: station 'weld': log.csv holds no times
      0~0 | a.yaml:2: station 'weld': all of serviceTimes are 0
      Station,Time~welt,1 | a.yaml:2: station 'weld': log.csv has no times for it, only for 'welt'
      Station,Time~weld,1~,2 | log.csv:3: station 'weld': this time has no station
      Station,Start,End~weld,1,2 | log.csv:1: station 'weld': it is not clear which column holds the times
      Station,Time~weld,1,5 | log.csv:2, cell C2: station 'weld': the row has 3 cells
      weld,1~weld,2 | log.csv:1: station 'weld': it is not clear which column holds the times
      1~2~Time~3 | log.csv:3: station 'weld': this text stands among the times
      pack,paint~1,2 | log.csv:1: station 'weld': it is not clear which column holds the times
      """)
  void namesThePlaceAndTheCause(String log, String message) {
    inputs.file("log.csv", log.replace('~', '\n'));
    assertThat(inputs.refusal("a.yaml", STUDY)).startsWith(message);
  }

  @Test
  void warnsThatALogWithoutStationsServesAny() {
    inputs.file("log.csv", "ID,Date,Duration\n1,2026-01-02,0.5\n2,2026-01-03,1.5");
    assertThat(inputs.read("a.yaml", STUDY).network().station(0).serviceTimes())
        .containsExactly(0.5, 1.5);
    assertThat(inputs.warnings).singleElement().asString().contains("no column names the stations");
  }

  @Test
  void oneWorkbookServesTheStationsOfATable() {
    inputs.resource("workbooks/libreoffice-log.xlsx");
    String table =
        "id,Arrival rate (1/s),Service times\nweld,1,libreoffice-log.xlsx\npack,,libreoffice-log.xlsx\nship,,3 s; 4 s";
    assertThat(inputs.read("a.csv", table).network().stations())
        .extracting(station -> station.serviceTimes().toString())
        .containsExactly("[30.0, 90.0]", "[12.0]", "[3.0, 4.0]");
  }

  @Test
  void refusesALogOrAProfileThatIsTooLong() {
    inputs.file("log.csv", "1\n".repeat(Limits.MAX_SERVICE_TIMES + 1));
    assertThat(inputs.refusal("a.yaml", STUDY)).contains("log.csv:200001", "limit of 200000 times");
    String weights = "1,".repeat(Limits.MAX_PROFILE_WEIGHTS + 1);
    String study =
        "stations: [{id: a, arrivalRate: 1, serviceRate: 2, arrivalProfile: {period: 1, weights: [%s]}}]";
    assertThat(inputs.refusal("a.yaml", study.formatted(weights)))
        .contains("limit of 10000 weights");
  }
}

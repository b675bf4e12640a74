package dev.queuesmith.core.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.queuesmith.core.network.ArrivalProfile;
import dev.queuesmith.core.network.Breakdowns;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.network.UnitOfTime;
import dev.queuesmith.core.study.Constraint;
import dev.queuesmith.core.study.Measure;
import dev.queuesmith.core.study.Quantity;
import dev.queuesmith.core.study.Range;
import dev.queuesmith.core.study.StationConstraint;
import dev.queuesmith.core.study.StationMeasure;
import dev.queuesmith.core.study.Study;
import java.io.ByteArrayInputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;

class UnitsTest {
  private static final String PLANT =
      """
      stations:
        - id: press
          arrivalRate: 450/h
          arrivalProfile: {period: 1 day, weights: [3, 2, 9, 5]}
          meanServiceTime: 7.5 s
          serviceTimeSd: 3.75 s
          meanTimeToFailure: 8
          meanTimeToRepair: 20 min
          scrap: 2%
          patience: 0:01:30
          waitTarget: 30 s
          next: {belt: 99.5%}
          subjectTo: {serviceLevel: {min: 95%}, waitingTime: {max: 15 s}}
        - {id: belt, serviceTimes: [30 s, 90 s], servers: unlimited}
      optimize:
        vary: {serviceRate: {min: 60/h, max: 1/s}}
        subjectTo: {loss: {max: 5%}, cycleTime: {max: 1 h}}
        demand: 100 per 15 min
      timeUnit: minute
      """;

  private Inputs inputs;

  @BeforeEach
  void useFolder(@TempDir Path folder) {
    inputs = new Inputs(folder);
  }

  @Test
  void readsEveryNumberIntoTheStudysUnit() {
    Study study = inputs.read("a.yaml", PLANT);
    Station press =
        Station.builder("press")
            .arrivalRate(7.5)
            .arrivalProfile(new ArrivalProfile(1440, List.of(3.0, 2.0, 9.0, 5.0)))
            .serviceRate(8)
            .scv(0.25)
            .breakdowns(new Breakdowns(8, 20))
            .scrap(0.02)
            .patience(1.5)
            .waitTarget(0.5)
            .next("belt", 0.995)
            .build();
    Station belt =
        Station.builder("belt").serviceTimes(List.of(0.5, 1.5)).servers(Station.UNLIMITED).build();
    assertThat(study)
        .isEqualTo(
            Study.builder(Network.of(press, belt))
                .subjectTo(StationConstraint.atLeast("press", StationMeasure.SERVICE_LEVEL, 0.95))
                .subjectTo(StationConstraint.atMost("press", StationMeasure.WAITING_TIME, 0.25))
                .vary(Quantity.SERVICE_RATE, Range.continuous(1, 60))
                .subjectTo(Constraint.atMost(Measure.LOSS, 0.05))
                .subjectTo(Constraint.atMost(Measure.CYCLE_TIME, 60))
                .demand(100.0 / 15)
                .build());
    assertThat(study.network().timeUnit()).contains(UnitOfTime.MINUTE);
    assertThat(inputs.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "meanServiceTime, 7s, 514.2857142857",
    "meanServiceTime, 250 ms, 14400",
    "meanServiceTime, 1.5 Hours, 0.6666666667",
    "meanServiceTime, 2 min/part, 30",
    "meanServiceTime, 0:45:00, 1.3333333333",
    "meanServiceTime, 1e-1 wk, 0.0595238095",
    "serviceRate, 8766/yr, 1",
    "serviceRate, 730.5 per month, 1",
    "serviceRate, 48 patients a day, 2",
    "serviceRate, 100 UPH, 100",
    "serviceRate, 3 1/min, 180",
    "serviceRate, 1/5 min, 12",
    "serviceRate, 400 parts/8 h, 50",
    "serviceRate, 2 s^-1, 7200"
  })
  void knowsTheUsualSpellings(String key, String value, double perHour) {
    String text = "timeUnit: h\nstations: [{id: a, saturated: true, %s: '%s'}]";
    assertThat(inputs.read("a.yaml", text.formatted(key, value)).network().station(0).serviceRate())
        .isCloseTo(perHour, withinPercentage(1e-7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      20 min | 20 m | 8: station 'press': meanTimeToRepair is '20 m', but the unit 'm' is not understood; use s, min
      20 min | 2 shifts | 8: station 'press': meanTimeToRepair is '2 shifts', but the unit 'shifts' is not understood; say how long
      20 min | 3/h | 8: station 'press': meanTimeToRepair is '3/h', which is a rate where a time belongs
      20 min | 20% | 8: station 'press': meanTimeToRepair is '20%', which is a share where a time belongs
      20 min | -20 min | 8: station 'press': meanTimeToRepair is -20; give a number above 0
      20 min | 1 200 min | 8: station 'press': meanTimeToRepair is '1 200 min', but the unit
      450/h | 4 k/h | 3: station 'press': arrivalRate is '4 k/h', but the unit
      450/h | 4 min/h | 3: station 'press': arrivalRate is '4 min/h', but the unit
      0:01:30 | 1:30 | 10: station 'press': patience is '1:30', which can mean hours or minutes; write 1:30:00 or 0:1:30
      scrap: 2% | scrap: 2 | 9: station 'press': scrap is 2, but it is a share from 0 to 1
      min: 95% | min: 95 | 13: station 'press': serviceLevel is a share from 0 to 1
      waitTarget: 30 s | buffer: 1 | 13: station 'press': it has a bound on serviceLevel but no waitTarget
      waitingTime: | wait: | 13: station 'press': unknown key 'wait'
      cycleTime: | waitingTime: | 17: waitingTime is a figure of a station
      {max: 1 h} | {max: 1/h} | 17: cycleTime max is '1/h', which is a rate where a time belongs
      timeUnit: minute | timeUnit: minit | 19: unknown unit of time 'minit'; did you mean 'minute'?
      timeUnit: minute | `` | 7: meanTimeToFailure is '8', without a unit, but period is '1 day' at a.yaml:4; give it a unit too, or set timeUnit
      scrap: 2% | scv: 1 | 6: station 'press': it has both scv and serviceTimeSd
      scrap: 2% | distribution: triangular | 6: station 'press': as (serviceTimeSd / mean)^2, scv is 0.25, but triangular service needs an scv of more than 0 and at most 1/6
      scrap: 2% | arrivalScv: 2 | 9: station 'press': the arrivals of an arrivalProfile are Poisson
      [3, 2, 9, 5] | [3, -2] | 4: station 'press': a weight of arrivalProfile is -2
      [30 s, 90 s] | [30 s, long] | 14: station 'belt': serviceTimes is 'long'; give a number
      [30 s, 90 s] | [] | 14: station 'belt': serviceTimes is a list; give a list such as
      [30 s, 90 s] | 30 | 14: station 'belt': serviceTimes is '30'; give a list
      servers: unlimited | scv: 1 | 14: station 'belt': it has both scv and serviceTimes
      """)
  void namesTheLineTheCauseAndTheCure(String good, String bad, String message) {
    assertThat(inputs.refusal("a.yaml", PLANT.replace(good, bad))).startsWith("a.yaml:" + message);
  }

  @Test
  void withoutATimeUnitTakesTheOneThatAllShareOrHours() {
    String text = "stations: [{id: a, arrivalRate: 2/min, meanServiceTime: %s}]";
    assertThat(inputs.read("a.yaml", text.formatted("0.25 min")).network().timeUnit())
        .contains(UnitOfTime.MINUTE);
    Network mixed = inputs.read("a.yaml", text.formatted("15 s")).network();
    assertThat(mixed.timeUnit()).contains(UnitOfTime.HOUR);
    assertThat(mixed.station(0).arrivalRate()).isEqualTo(120);
    assertThat(inputs.refusal("a.yaml", text.formatted("15"))).contains("without a unit");

    String bare = "stations: [{id: a, arrivalRate: 2, serviceRate: 3}]\n";
    assertThat(inputs.read("a.yaml", bare).network().timeUnit()).isEmpty();
    assertThat(inputs.refusal("a.yaml", bare + "optimize: {demand: 5/h}"))
        .contains("without a unit");
  }

  @Test
  void aUnitThatIsAskedForGivesWayToTheFilesOwn(@TempDir Path folder) {
    Network own = fromStream(PLANT, folder);
    assertThat(own.timeUnit()).contains(UnitOfTime.MINUTE);
    assertThat(inputs.warnings).singleElement().asString().contains("in minutes, not seconds");

    Network asked = fromStream(PLANT.replace("timeUnit: minute", ""), folder);
    assertThat(asked.station(0).breakdowns()).contains(new Breakdowns(8, 1200));
    assertThat(inputs.warnings)
        .last()
        .asString()
        .startsWith("pipe:7: meanTimeToFailure has no unit");
  }

  private Network fromStream(String text, Path folder) {
    var stream = new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    return StudyFiles.open(stream, "pipe", folder, UnitOfTime.SECOND, inputs.warnings::add)
        .study()
        .network();
  }

  @Test
  void aChangedDesignIsWrittenInTheFormThatWasTyped() {
    Study study = inputs.read("a.yaml", PLANT);
    Design design = study.network().design();
    design.setServiceRate(0, 10);
    design.setServiceRate(1, 2);
    assertThat(StudyFiles.format(study.with(study.network().with(design)), Format.YAML))
        .isEqualTo(
            """
            timeUnit: minute
            stations:
              - {id: press, arrivalRate: 450/h, arrivalProfile: {period: 1 day, weights: [3, 2, 9, 5]}, \
            meanServiceTime: 6 s, serviceTimeSd: 3 s, servers: 1, buffer: 0, meanTimeToFailure: 8, \
            meanTimeToRepair: 20 min, scrap: 2%, patience: "0:01:30", waitTarget: 30 s, \
            next: {belt: 99.5%}, subjectTo: {serviceLevel: {min: 95%}, waitingTime: {max: 15 s}}}
              - {id: belt, serviceTimes: [15 s, 45 s], servers: unlimited, buffer: 0}
            optimize:
              vary: {serviceRate: {min: 60/h, max: 1/s}}
              subjectTo: {loss: {max: 5%}, cycleTime: {max: 1 h}}
              demand: 100 per 15 min
            """);
  }

  @Test
  void resultsAndFingerprintsHaveBareRates() {
    Study study = inputs.read("a.yaml", PLANT);
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(ObjectWriteContext.empty(), text)) {
      StudyFiles.writeNetwork(study.network(), json);
    }
    assertThat(text.toString())
        .startsWith("{\"timeUnit\":\"minute\",")
        .contains("\"serviceRate\":8,\"scv\":0.25,", "\"scrap\":0.02,");
    assertThat(StudyFiles.parse(StudyFiles.canonicalJson(study), "json")).isEqualTo(study);

    Study table = inputs.read("a.csv", "id,Arrival rate (1/min),Service time (min)\na,1,0.5");
    Study plain = inputs.read("b.yaml", "stations: [{id: a, arrivalRate: 1, serviceRate: 2}]");
    assertThat(StudyFiles.canonicalJson(table)).isEqualTo(StudyFiles.format(plain, Format.JSON));
  }

  @Test
  void noOtherFormatDropsAnAttributeSilently() {
    Study study = inputs.read("a.yaml", PLANT);
    assertThat(StudyFiles.format(study, Format.DOT, inputs.warnings::add))
        .contains("Times in minutes", "scrap 0.02", "patience 1.5", "waitTarget 0.5")
        .contains("peaks every 1440", "unlimited servers", "2 measured times");
    assertThat(StudyFiles.format(study, Format.GRAPHML, inputs.warnings::add))
        .contains("\"timeUnit\">minute<", "\"scrap\">0.02<", "\"arrivalProfile.weights\">3 2 9 5<")
        .contains("\"serviceTimes\">0.5 1.5<", "\"unlimitedServers\">true<")
        .contains("attr.name=\"patience\" attr.type=\"double\"");
    assertThat(inputs.warnings).hasSize(2).allMatch(it -> it.contains("own prices and bounds"));
    for (String key : List.of("scrap", "patience", "waitTarget")) {
      String text = "stations: [{id: a, arrivalRate: 1, serviceRate: 2, " + key + ": 0.5}]";
      assertThatThrownBy(() -> StudyFiles.format(inputs.read("a.yaml", text), Format.CLASSIC))
          .hasMessageContaining("cannot hold its " + key);
    }
  }
}

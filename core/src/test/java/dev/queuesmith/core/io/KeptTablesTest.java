package dev.queuesmith.core.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.queuesmith.core.network.Attribute;
import dev.queuesmith.core.network.Breakdowns;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.network.UnitOfTime;
import dev.queuesmith.core.study.Price;
import dev.queuesmith.core.study.StationConstraint;
import dev.queuesmith.core.study.StationMeasure;
import dev.queuesmith.core.study.Study;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables as people keep them. In the inline ones, a tilde ends a row. */
class KeptTablesTest {
  private static final Network CLEAN =
      Network.of(
          Station.builder("saw").arrivalRate(0.02).serviceRate(1.0 / 45).buffer(3).build(),
          Station.builder("drill").serviceRate(1.0 / 30).buffer(2).build());
  private static final String TWO =
      "Station,Arrival rate,Service time,Servers,Buffer~saw,0.02,45,1,3~drill,,30,1,2~";

  private Inputs inputs;

  @BeforeEach
  void useFolder(@TempDir Path folder) {
    inputs = new Inputs(folder);
  }

  private Network sample(String name) {
    return inputs.read(inputs.resource("faults/" + name)).network();
  }

  private Network table(String text) {
    return inputs.read("a.csv", text.replace('~', '\n')).network();
  }

  private void assertWarned(String words) {
    if (words.isEmpty()) {
      assertThat(inputs.warnings).isEmpty();
    } else {
      assertThat(inputs.warnings).singleElement().asString().contains(words);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "line-total.csv, row of totals",
    "total-in-german.xlsx, row of totals",
    "elapsed-minutes.xlsx, ''",
    "units-below.xlsx, ''",
    "empty-formula.xlsx, ''",
    "iso-date.xlsx, unknown column 'Checked'",
    "shared-formula.xlsx, ''",
    "strict.xlsx, ''",
    "line-break-in-header.xlsx, ''"
  })
  void readsTheCleanLine(String file, String warning) {
    assertThat(sample(file)).isEqualTo(CLEAN);
    assertWarned(warning);
  }

  @ParameterizedTest
  @CsvSource({
    "per-month.csv, 0.0821355236, 96",
    "uph.csv, 100, 0.0083333333",
    "15min.csv, 40, 0.05",
    "units-above.xlsx, 0.02, 0.75",
    "units-in-format.xlsx, 1.2, 0.75"
  })
  void convertsMixedUnitsToHours(String file, double arrivalRate, double serviceTime) {
    Network network = sample(file);
    assertThat(network.timeUnit()).contains(UnitOfTime.HOUR);
    assertThat(network.station(0).arrivalRate()).isCloseTo(arrivalRate, within(1e-10));
    assertThat(1 / network.station(0).serviceRate()).isCloseTo(serviceTime, within(1e-10));
    assertWarned("");
  }

  @Test
  void readsTheWordsOfTheField() {
    assertThat(sample("mixed-units.csv").station(1).breakdowns()).contains(new Breakdowns(8, 0.25));
    assertThat(sample("scv-percent.csv").station(0).scv()).isEqualTo(0.5);
    assertThat(sample("scrap.csv").stations())
        .extracting(Station::scrap)
        .containsExactly(0.0, 0.1, 0.0);

    Network line = sample("cycle-time.csv");
    assertThat(line.timeUnit()).contains(UnitOfTime.SECOND);
    assertThat(line.stations()).extracting(Station::scrap).containsExactly(0.01, 0.02);
    assertThat(line.station(1).scv()).isCloseTo(1.0 / 169, within(1e-15));

    Network wards = sample("wards.csv");
    assertThat(wards.stations()).extracting(Station::servers).containsExactly(10, 12);
    assertThat(wards.station(0).scv()).isCloseTo(1.597029, within(1e-6));
    assertWarned("");
  }

  @Test
  void refusesWhatWouldBeMisread() {
    assertThat(inputs.refusal(inputs.resource("faults/rate-as-time.csv")))
        .contains("cell C1: 'Service rate (min/part)'", "a time where a rate belongs");
    assertThat(inputs.refusal(inputs.resource("faults/uncalculated.xlsx")))
        .contains("cell E2: buffer is a formula that was never calculated");
  }

  @Test
  void warnsOfASecondTableAndOfNotes() {
    assertThat(sample("two-tables.csv").size()).isEqualTo(4);
    assertThat(sample("note-below.csv").size()).isEqualTo(2);
    assertThat(inputs.warnings)
        .satisfiesExactly(
            it -> assertThat(it).startsWith("two-tables.csv:5: a second table starts here"),
            it -> assertThat(it).isEqualTo("note-below.csv:5: ignored the note below the table"));
  }

  @Test
  void readsTabsBetweenYamlValuesAndKeepsThoseInQuotes() {
    assertThat(sample("tab-after-colon.yaml").stations())
        .containsExactly(Station.builder("a").arrivalRate(1).serviceRate(2).build());
    String text =
        "name: 'it''s:\t\"'\t# it's\nstations: [{id: \"a\\\",\tb\",\tsaturated:\tyes, serviceRate: 2}]\t";
    Study study = inputs.read("a.yaml", text);
    assertThat(study.name()).isEqualTo("it's:\t\"");
    assertThat(study.network().station(0).id()).isEqualTo("a\",\tb");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      Whole line,,75,2,5 | sums or means
      Typical,,37.5,1,2.5 | sums or means
      ,0.02,75,2,5 | sums or means
      Gesamt,,,2,5 | row of totals
      ~Average,,37.5,1,2.5 | row of totals
      ~Checked by,JB~Updated,2026-01-02 | note below
      """)
  void leavesOutWhatFollowsTheStations(String rows, String warning) {
    assertThat(table(TWO + rows)).isEqualTo(CLEAN);
    assertWarned(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      id,arrivalRate,serviceRate,buffer~a,1,2,3~b,,2,3~c,,2,3 | 3 |
      id,arrivalRate,serviceRate~a,1,10~b,,12~c,,11 | 3 | read as a station
      id,arrivalRate,Service time,servers~a,1,1,1~b,,1,1~c,,2,2~d,,1,1 | 4 |
      id,arrivalRate,Service time,servers,next~a,1,1,1,b~b,,1,1,c~c,,2,2, | 3 |
      id,arrivalRate,serviceRate~a,1,2~b,,3~Subtotal,,5~c,,7~Mean wash,,9 | 4 | row of totals
      """)
  void keepsStationsThatOnlyLookLikeTotals(String text, int stations, String warning) {
    assertThat(table(text).size()).isEqualTo(stations);
    assertWarned(warning == null ? "" : warning);
  }

  /** Each table says that 1.2 jobs arrive an hour, and that each takes three quarters of one. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      Ward,Admissions per day,"Average length of stay (mean, hours)"~a,28.8,0.75
      station,arrival_rate_per_h,cycle_time_s~a,1.2,2700
      Machine,Arrivals/h,Service time in minutes~a,1.2,45
      id,arrivalRatePerHour,Process time / s~a,1.2,2700
      id;Arrival rate;Service time~a;1,2/h;0,75 h
      id,Arrival rate [1/h],Service time~a,1.2,0:45:00
      id,Arrival rate [1/h],AHT (mm:ss)~a,1.2,45:00
      id,Arrival rate [1/h],Service time (h)~a,1.2,0:45
      id,Arrival rate (1/h),Service time (s)~a,1.2,45 min
      id,Time between arrivals (min),Service time (h)~a,50,0.75
      id,Arrival rate （1/h）,Service time［min］,Scrap %~a,1.2,45,0.05~b,,1,2
      Line 3~,(per hour),[min]~id,Arrival rate,Service time~a,1.2,45
      id,Arrival rate,Service time~Unit,parts/h,min~a,1.2,45
      id,Arrival rate,Service time,Time unit~a,1.2,0.75,hours
      id,Arrival rate (1/h),Service rate (parts/h/machine)~a,1.2,1.3333333333333333
      """)
  void findsTheUnitsWhereverTheyStand(String text) {
    Network network = table(text);
    assertThat(network.timeUnit()).contains(UnitOfTime.HOUR);
    assertThat(network.station(0).arrivalRate()).isCloseTo(1.2, within(1e-12));
    assertThat(1 / network.station(0).serviceRate()).isCloseTo(0.75, within(1e-12));
    assertWarned("");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      No. of beds | 4 | SERVERS | 4
      # of agents | 4 | SERVERS | 4
      Beds | unlimited | SERVERS | 2147483647
      Length of stay (SD) | 3 | SCV | 2.25
      SD of service time | 3 | SCV | 2.25
      CV | 50% | SCV | 0.25
      Yield (%) | 97.5 | SCRAP | 0.025
      Yield | 0.9 | SCRAP | 0.1
      % scrap | 2% | SCRAP | 0.02
      Average patience | 3 | PATIENCE | 3
      """)
  void knowsAColumnByItsUsualNames(String header, String cell, Attribute attribute, double value) {
    Network network = table("id,Arrival rate,Service time,%s~a,1,2,%s".formatted(header, cell));
    assertThat(network.station(0).get(attribute)).hasValue(value);
    assertWarned("");
  }

  /** Release 1.0.0 read each of these rightly. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      id,Arrival rate (per shift),Service rate (parts/shift)~a,1,2 |
      id,Arrival rate (per tick),Service time (ticks)~a,1,0.5 |
      id,Arrival rate (λ),Service rate (measured in May)~a,1,2 |
      id,Arrival rate,Service time (min)~a,1,0.5 | arrivalRate has no unit, so it is read with times in minutes
      id,Arrival rate,Service rate,Cycle time~a,1,2,9 | ignored the column 'Cycle time' wherever 'Service rate'
      id,Arrival rate,Service rate,Servers,Buffer,Operators~a,1,2,1,0,3 | unknown column 'Operators'
      Arrivals per hour; times in minutes~id,Arrival rate,Service rate~a,1,2 | the units in a title are not read
      No.,id,Arrival rate,Service rate~1,a,1,2 | unknown column 'No.'
      id,Arrival rate,Service rate,Setup time~a,1,2,5 | unknown column 'Setup time'
      id,Arrival rate,Service rate,Machine cost (k€),Buffer cost (€)~a,1,2,3,4 | prices are not converted
      id,Arrival rate,Service rate,OEE~a,1,2,0.85 | unknown column 'OEE'
      id,Arrival rate,Service rate,Nurses (ignore),Beds (ignore)~a,1,2,3,4 |
      """)
  void keepsWhatNeedsNoQuestion(String text, String warning) {
    assertThat(table(text).stations())
        .containsExactly(Station.builder("a").arrivalRate(1).serviceRate(2).build());
    assertWarned(warning == null ? "" : warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      id,arrivalRate,serviceRate,Nurses~a,1,2,3 | 1, cell D1: the unknown column 'Nurses' holds whole numbers, and no column is headed 'Servers' or 'Buffer'; if it is that, head it so, and if not, add (ignore)
      id,arrivalRate,serviceRate,Beds,Capacity~a,1,2,3,5 | 1, cell E1: the unknown column 'Capacity' holds whole numbers, and no column is headed 'Buffer';
      id,arrivalRate,serviceRate,Machine~a,1,2,3 | 1, cell D1: the unknown column 'Machine' holds whole
      id,arrivalRate,Service time,Unit~a,1,2,s~b,,2,min | 1, cell D1: the column 'Unit' holds units
      id,Arrival rate (per fortnight),Service time (days)~a,1,2 | 1, cell B1: 'Arrival rate (per fortnight)' heads arrivalRate, but the unit
      id,Arrivals per shift,Service time (s)~a,1,2 | 1, cell B1: 'Arrivals per shift' heads arrivalRate, but the unit 'per shift' is not understood; say how long
      id,Arrival rate (1000/yr),Service time (d)~a,1,2 | 1, cell B1: 'Arrival rate (1000/yr)' heads arrivalRate, but
      id,Arrival rate (x1000),Service time~a,1,2 | 1, cell B1: 'Arrival rate (x1000)' heads arrivalRate, but
      id,Arrival rate (k/h),Service rate (dozen/h)~a,1,2 | 1, cell B1: 'Arrival rate (k/h)' heads arrivalRate, but
      id,Arrivals per shift,Service rate (per 2 shifts)~a,1,2 | 1, cell C1: 'Service rate (per 2 shifts)' heads serviceRate, but
      id,Arrival rate,LOS (median)~a,1,2 | 1, cell C1: 'LOS (median)' heads meanServiceTime, but
      id,arrivalRate,serviceRate,Buffer (min)~a,1,2,3 | 1, cell D1: 'Buffer (min)' has the unit 'min', which is a time where a count belongs
      id,arrivalRate,Service time (s)~,,min~a,1,2 | 2, cell C2: 'min' gives meanServiceTime a second unit
      id,arrivalRate,Service time (s),MTBF (h),MTTR (h)~a,1,2,3,4 | 2, cell B2: arrivalRate is '1', without a unit
      id,Arrival rate (1/h),Service time~a,1,1:30 | 2, cell C2: meanServiceTime is '1:30', which can mean hours or minutes
      id,arrivalRate,Cycle time,MTBF,MTTR,SD~a,1,2,9,1,1 | 1, cell F1: 'SD' may belong to the meanTimeToRepair
      id,arrivalRate,serviceRate,Yield %~a,1,2,0.98 | 2, cell D2: '0.98' can mean 0.98% or 98%
      id,arrivalRate,serviceRate,Yield~a,1,2,98 | 2, cell D2: the yield is '98'; give a share
      id,arrivalRate,serviceRate,Scrap~a,1,2,1 | 2, cell D2: '1' can mean 1% or 100%
      id,arrivalRate,serviceRate,Scrap %~a,1,2,0~b,,3,0.02~c,,9,0.1 | 3, cell D3: '0.02' can mean 0.02% or 2%
      id,arrivalRate,serviceRate,Beds,Agents~a,1,2,3,4 | 1, cell E1: 'Agents' is a second column for servers
      id,arrivalRate,serviceRate,Target service level~a,1,2,90% | 2, cell D2: station 'a': it has a bound on serviceLevel but no waitTarget
      id,arrivalRate,serviceRate~a,1,2~~id,Service time,Buffer~b,1,2 | 4: a second table starts here
      """)
  void asksWhereItWouldHaveToGuess(String text, String message) {
    assertThat(inputs.refusal("a.csv", text.replace('~', '\n'))).startsWith("a.csv:" + message);
  }

  /** Units in formats and below the header, durations, formulas, a date, means and a note. */
  @Test
  void readsUnitsThatLibreOfficeSaved() {
    List<Station> stations =
        inputs.read(inputs.resource("workbooks/libreoffice-units.xlsx")).network().stations();
    assertThat(stations)
        .containsExactly(
            Station.builder("saw")
                .arrivalRate(1.2)
                .serviceRate(1 / 0.75)
                .buffer(3)
                .scrap(0.02)
                .breakdowns(new Breakdowns(8, 12.5 / 60))
                .next("drill", 1)
                .build(),
            Station.builder("drill")
                .serviceRate(2)
                .buffer(2)
                .breakdowns(new Breakdowns(16, 0.1))
                .build());
    assertThat(inputs.warnings).hasSize(3);
  }

  @Test
  void theTutorialsTablesSayWhatTheyShow() {
    Study line = inputs.read(Inputs.EXAMPLES.resolve("machining-line.csv"));
    assertThat(inputs.read(Inputs.EXAMPLES.resolve("machining-line.xlsx"))).isEqualTo(line);
    Station mill = line.network().station(3);
    assertThat(mill.serviceRate()).isCloseTo(3600.0 / 55, within(1e-12));
    assertThat(mill.availability()).isCloseTo(10.0 / 11, within(1e-12));
    assertThat(mill.scrap()).isEqualTo(0.02);
    assertThat(line.stationTerms(3).price(Price.SERVER)).isEqualTo(180_000);

    Study wards = inputs.read(Inputs.EXAMPLES.resolve("wards.csv"));
    assertThat(wards.network().timeUnit()).contains(UnitOfTime.DAY);
    assertThat(wards.network().station(3).scv()).isCloseTo(4.0 / 9, within(1e-12));
    assertThat(wards.stationConstraints())
        .contains(StationConstraint.atLeast("Rehab", StationMeasure.SERVICE_LEVEL, 0.8));
    assertWarned("");
  }
}

package dev.queuesmith.core.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.study.Price;
import dev.queuesmith.core.study.Quantity;
import dev.queuesmith.core.study.Range;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.core.study.Terms;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class StationTableTest {
  private static final String TABLE =
      """
      id;arrivalRate;serviceRate;scv;buffer;next
      Säge;2.5;10;0.5;4;Fräse 1:0.6 Prüfung:0.4
      Fräse 1;;1.125;;unlimited;Prüfung
      Prüfung;;1200.5;1.5;2;
      """;
  private static final Network NETWORK =
      Network.of(
          Station.builder("Säge")
              .arrivalRate(2.5)
              .serviceRate(10)
              .scv(0.5)
              .buffer(4)
              .next("Fräse 1", 0.6)
              .next("Prüfung", 0.4)
              .build(),
          Station.builder("Fräse 1")
              .serviceRate(1.125)
              .buffer(Station.UNLIMITED)
              .next("Prüfung", 1)
              .build(),
          Station.builder("Prüfung").serviceRate(1200.5).scv(1.5).buffer(2).build());

  private Inputs inputs;

  @BeforeEach
  void useFolder(@TempDir Path folder) {
    inputs = new Inputs(folder);
  }

  static Stream<String> spellings() {
    return Stream.of(
        TABLE.replace(';', ','),
        TABLE.replace(';', '\t'),
        TABLE.replace(';', '|'),
        TABLE.replace('.', ','),
        TABLE.replace('.', ',').replace(';', '\t').replace("1200", "1.200"),
        TABLE.replace('.', ',').replaceAll("[^;\n]+", "\"$0\"").replace(';', ','),
        "sep=~\r\n" + TABLE.replace(';', '~'),
        TABLE.replace("\n", "\r\n"),
        TABLE.replace("\n", "\r"),
        TABLE.replace("\n", ";;\n\n;;;\n"),
        TABLE.replace(";", " ; ").replace("e 1:", "e\u00A01:"),
        TABLE.strip().replace("ä", "a\u0308"),
        TABLE.replace("1200", "1 200").replace(";;", ";-;").replace("1.125;-", "1.125;"),
        TABLE.replace(":0.6 ", ": 60 %, ").replace(":0.4", "=2/5"),
        TABLE.replace(
            "id;arrivalRate;serviceRate;scv",
            "Station;\"Arrival\nrate (1/h)\";SERVICE_RATE per hour;Scv"),
        "\"Best\" line, stations: 3\nStation list;;\n\n" + TABLE,
        TABLE + "# checked in May\n" + TABLE.lines().findFirst().orElseThrow());
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void readsTheSameNetworkHoweverItIsSaved(String text) {
    assertThat(inputs.read("line.csv", text).network()).isEqualTo(NETWORK);
    assertThat(inputs.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void readsEveryEncodingByContent(String charset, boolean marked) {
    byte[] bytes = ((marked ? "\uFEFF" : "") + TABLE).getBytes(Charset.forName(charset));
    assertThat(inputs.read(inputs.file("line.txt", bytes)).network()).isEqualTo(NETWORK);
    assertThat(inputs.warnings).hasSize(charset.startsWith("windows") ? 1 : 0);
  }

  @Test
  void warnsOfAllThatItLeavesOut() {
    String text =
        TABLE.replace("next\n", "next;Bufer\n;1/h;parts/hour\n;from outside\n")
            + "Total;2.5;1211.625\n\nMeasured in May\n";
    assertThat(inputs.read("a.csv", text).network()).isEqualTo(NETWORK);
    assertThat(inputs.warnings)
        .containsExactly(
            "a.csv:1, cell G1: ignored the unknown column 'Bufer'; did you mean 'buffer'?",
            "a.csv:3: ignored this row, which has no id and no number",
            "a.csv:7: ignored the row of totals",
            "a.csv:9: ignored the note below the table");
  }

  @Test
  void keepsAStationThatIsCalledTotal() {
    assertThat(
            inputs
                .read("a.csv", "id,arrivalRate,serviceRate\na,1,2\nb,,3\nTotal,,4\n")
                .network()
                .size())
        .isEqualTo(3);
  }

  @Test
  void warnsOfSharesThatLookRounded() {
    String table = "id,arrivalRate,serviceRate,next\na,1,2,b:S c:S d:S\nb,,2\nc,,2\nd,,2\n";
    inputs.read("a.csv", table.replace("S", "1/3"));
    inputs.read("a.csv", table.replace("S", "30%"));
    assertThat(inputs.warnings).isEmpty();
    assertThat(inputs.read("a.csv", table.replace("S", "33.3%")).network().station(0).next())
        .containsEntry("b", 0.333);
    assertThat(inputs.warnings)
        .singleElement()
        .asString()
        .startsWith("a.csv:2, cell D2: station 'a': the shares in next add up to 0.999");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      ; | 1.250 | 0.5 | 1.25 | 0
      ; | 1,250 | 0,5 | 1.25 | 0
      ; | 1.250 | 0,5 | 1250 | 1
      ; | 1,250 | 0.5 | 1250 | 1
      , | 1.250 | 1 | 1.25 | 0
      , | "1,250" | 0.5 | 1250 | 1
      `\t` | 1.250 | 1 | 1.25 | 1
      ; | 0,250 | 1 | 0.25 | 0
      ; | 1.250.000 | 1 | 1250000 | 0
      ; | 1'250.5 | 1 | 1250.5 | 0
      ; | 1,5E+02 | 1 | 150 | 0
      """)
  void letsTheOtherNumbersDecide(
      String separator, String rate, String scv, double value, int warnings) {
    String text =
        ("id~arrivalRate~serviceRate~scv\na~1~" + rate + "~" + scv).replace("~", separator);
    assertThat(inputs.read("a.csv", text).network().station(0).serviceRate()).isEqualTo(value);
    assertThat(inputs.warnings).hasSize(warnings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      id;arrivalRate;serviceRate~a;1;1,250 | 2, cell C2: '1,250' can mean 1250 or 1.250
      id;arrivalRate;serviceRate~a;1;1.250 | 2, cell C2: '1.250' can mean 1250 or 1.250
      sep=;~id;arrivalRate;serviceRate~a;1;x | 3, cell C2: station 'a': serviceRate is 'x'
      id,arrivalRate,serviceRate~"a~b",1,2~c,,0 | 4, cell C3: station 'c': serviceRate is 0
      id,arrivalRate,serviceRate~a,1,2,5 | 2, cell D2: the row has 4 cells and the header 3
      id,arrivalRate,serviceRate,buffer~a,1,2,~b,,2,5, | 3: the row has 5 cells and the header 4
      id,arrivalRate,serviceRate,buffer~a,1,2,- | 2, cell D2: station 'a': buffer is '-'
      id,arrivalRate,serviceRate,next~a,1,2,b | 2, cell D2: station 'a': unknown successor 'b'
      id,arrivalRate,serviceRate,next~a,1,2,a:0.1 a:0.2 | 2, cell D2: next names 'a' twice
      id,arrivalRate,serviceRate,next~a,1,2,a:0.1 b | 2, cell D2: 'b' in next has no share
      id,arrivalRate,serviceRate,next~a,1,2,a:60 | 2, cell D2: station 'a': the shares in next add up to 60
      id,arrivalRate,serviceRate~a,1,2~a,,2 | 3, cell A3: station 'a': duplicate id
      id,arrivalRate,serviceRate~a,1,2~,,2 | 3: a station has no id
      id,arrivalRate,serviceRate~a,1,2~~b~c,,2 | 4: this row has a single cell
      id,arrivalRate,serviceRate~a,1,2~"b,,2~c,,2 | 3: the quotes in this row do not match
      id,buffer,Buffer size | 1, cell C1: 'Buffer size' is a second column for buffer
      id,arrivalRate,serviceRate,vary,Max buffer~a,1,2,no,5 | 2, cell D2: this cell fixes
      arrivalRate,serviceRate~1,2 | 1: no column names the stations
      id,serviceRate | 1: there are no stations
      a,1,2 | ` no row names the columns`
      """)
  void namesTheCellAndTheCause(String text, String message) {
    assertThat(inputs.refusal("a.csv", text.replace('~', '\n'))).startsWith("a.csv:" + message);
  }

  @Test
  void givesAStudyItsStationsAndTheirTerms() {
    Path table =
        inputs.file(
            "line.csv",
            "Station,Saturated,Service rate,Server price,Max servers,Vary buffer\na,x,2,\"$1,200.50\",3,no\n");
    Path study =
        inputs.file("a.yaml", "stations: line.csv\noptimize: {vary: {servers: {min: 2, max: 9}}}");
    StudyFile file = StudyFiles.open(study, inputs.warnings::add);

    assertThat(file.study().stationTerms(0))
        .isEqualTo(
            Terms.NONE
                .pricing(Price.SERVER, 1200.5)
                .varying(Quantity.SERVERS, Range.whole(2, 3))
                .fixing(Quantity.BUFFER));
    assertThat(file.files()).containsExactly(study, table);
    assertThat(file.locate(InputException.ofKey("saturated", "x").inStation("a")))
        .hasMessageContaining("line.csv:2, cell B2");
  }

  @Test
  void theBottlingExamplesAgree() {
    Study yaml = inputs.read(Inputs.EXAMPLES.resolve("bottling.yaml"));
    for (String table : List.of("bottling.csv", "bottling.xlsx")) {
      Study study = inputs.read(Inputs.EXAMPLES.resolve(table));
      assertThat(study.network()).isEqualTo(yaml.network());
      assertThat(study.stationTerms(1)).isEqualTo(yaml.stationTerms(1));
    }
  }
}

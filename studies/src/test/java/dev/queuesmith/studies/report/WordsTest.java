package dev.queuesmith.studies.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.queuesmith.core.io.StudyFiles;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.network.UnitOfTime;
import dev.queuesmith.studies.report.internal.ServiceForm;
import dev.queuesmith.studies.report.internal.Units;
import dev.queuesmith.studies.report.internal.Words;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "48, 48.000",
    "99999.7, 100000",
    "4.75001, 4.7500",
    "-0.123456, -0.12346",
    "1234567.8, 1234568",
    "0.000012345678, 1.2346e-5",
    "Infinity, infinite"
  })
  void roundsToFiveDigits(double value, String expected) {
    assertThat(Words.number(value)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"0.995, 99.5%", "0.9996, 99.96%", "0.00003, 0.003%", "1e-9, <0.0001%", "1, 100.0%"})
  void aShareNeverPassesForNoneOrAll(double share, String expected) {
    assertThat(Words.share(share)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "HOUR, 0.004, 14.4 s",
    "HOUR, 0.25, 15.0 min",
    "HOUR, 2400, 2400 h",
    "DAY, 0.25, 6.00 h",
    "WEEK, 0.5, 3.50 d",
    "SECOND, 7200, 2.00 h",
    "MINUTE, 0.001, 0.0600 s",
    "MINUTE, Infinity, infinite"
  })
  void aTimeGetsAUnitThatFits(UnitOfTime unit, double time, String expected) {
    assertThat(new Units(Optional.of(unit)).time(time)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "meanServiceTime: 7 s, 3.5 s",
    "meanServiceTime: 0.5, 0.25 h",
    "serviceRate: 8/min, 16/min",
    "serviceRate: 30 parts per 15 min, 60/15 min",
    "serviceRate: 450, 900/h"
  })
  void aDoubledSpeedKeepsTheFormOfTheFile(String typed, String expected) {
    Network network =
        StudyFiles.parse(
                "{timeUnit: h, stations: [{id: a, saturated: true, %s}]}".formatted(typed), "a")
            .network();
    Station station = network.station(0);

    assertThat(ServiceForm.of(network, station).text(2 * station.serviceRate()))
        .isEqualTo(expected);
  }

  @Test
  void aWideTableGoesOnBelowWithItsFirstColumn() {
    TextTable table = new TextTable().words("id", List.of("a"), id -> id);
    List.of("x", "y", "z").forEach(name -> table.words(name, List.of(name), n -> n.repeat(40)));

    assertThat(
            new Page(false).table(table).toString().lines().map(l -> l.replaceAll("(.)\\1+", "$1")))
        .containsExactly(" id x y", " a x y", "", " id z", " a z");
  }

  @Property(seed = "1", tries = 300)
  void aFigureReadsBackClosely(
      @ForAll @DoubleRange(min = -10, max = 10) double digits,
      @ForAll @IntRange(min = -40, max = 40) int exponent) {
    double value = digits * Math.pow(10, exponent);

    assertThat(Double.parseDouble(Words.setting(value)))
        .isCloseTo(value, within(5.1e-5 * Math.abs(value)));
  }

  @Property(seed = "2", tries = 300)
  void noNameKeepsAControlCharacter(@ForAll String name) {
    assertThat(TerminalText.harmless(name).chars()).noneMatch(Character::isISOControl);
  }

  @Test
  void columnsLineUpUnderWideAndCombiningSigns() {
    List<String> names = List.of("検査", "e\u0301", "abcde");
    Page page =
        new Page(false).table(new TextTable().words("", names, n -> n).words("", names, n -> "|"));

    assertThat(page.toString()).isEqualTo("  検査   |\n  e\u0301      |\n  abcde  |\n");
  }

  @Property(seed = "3", tries = 100)
  void aSampleKeepsBothEndsAndTheWantedRow(
      @ForAll @IntRange(min = 1, max = 5000) int rows, @ForAll @IntRange(max = 5000) int pick) {
    assertThat(new Page(false).sample(rows, pick % rows))
        .contains(0, rows - 1, pick % rows)
        .hasSizeLessThanOrEqualTo(50)
        .isSorted();
  }
}

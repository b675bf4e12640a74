package dev.queuesmith.core.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.queuesmith.core.network.Station;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.Consumer;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
  private Inputs inputs;

  @BeforeEach
  void useFolder(@TempDir Path folder) {
    inputs = new Inputs(folder);
  }

  /** Saved by LibreOffice: a cover sheet, a hidden one, a title, formulas, formats and totals. */
  @Test
  void readsAWorkbookAsPeopleKeepIt() throws IOException {
    assertThat(inputs.read(inputs.resource("workbooks/libreoffice.xlsx")).network().stations())
        .containsExactly(
            Station.builder("10")
                .arrivalRate(1200.5)
                .serviceRate(1500)
                .scv(0.25)
                .buffer(4)
                .next("20", 0.6)
                .next("30", 0.4)
                .build(),
            Station.builder("20")
                .serviceRate(612.125)
                .scv(0.5)
                .buffer(Station.UNLIMITED)
                .next("30", 1)
                .build(),
            Station.builder("30").serviceRate(1400.75).scv(1.5).buffer(2).build());
    assertThat(inputs.warnings)
        .containsExactly("libreoffice.xlsx, sheet 'Line', row 8: ignored the row of totals");
  }

  /** The same workbook from openpyxl, which stores formulas without their values. */
  @Test
  void refusesAFormulaWithoutAValue() throws IOException {
    assertThat(inputs.refusal(inputs.resource("workbooks/uncalculated.xlsx")))
        .contains("sheet 'Line', cell D4: serviceRate is a formula");
  }

  @Test
  void refusesANumberThatBecameADate() throws IOException {
    Path file =
        workbook(
            sheet -> {
              sheet.value(1, 3, LocalDate.of(2025, 5, 1));
              sheet.style(1, 3).format("dd.mmm").set();
            });
    assertThat(inputs.refusal(file)).startsWith("a.xlsx, sheet 'S', cell D2: buffer is a date");
  }

  @Test
  void refusesAValueThatIsMergedOverStations() throws IOException {
    Path file =
        workbook(
            sheet -> {
              sheet.value(1, 3, 5);
              sheet.range(1, 3, 2, 3).merge();
            });
    assertThat(inputs.refusal(file)).startsWith("a.xlsx, sheet 'S', cell D3: buffer is merged");
  }

  @Test
  void refusesOtherAndDamagedWorkbooks() throws IOException {
    byte[] whole = Files.readAllBytes(inputs.resource("workbooks/libreoffice.xlsx"));
    assertThat(inputs.refusal(inputs.file("a.xlsx", Arrays.copyOf(whole, whole.length / 2))))
        .contains("damaged");
    assertThat(inputs.refusal(inputs.file("a.xls", new byte[] {-48, -49, 17, -32, 0})))
        .contains("old xls");
  }

  private Path workbook(Consumer<Worksheet> change) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("S");
      String[][] rows = {
        {"id", "serviceRate", "arrivalRate", "buffer"}, {"a", "2", "1"}, {"b", "2"}
      };
      for (int row = 0; row < rows.length; row++) {
        for (int column = 0; column < rows[row].length; column++) {
          sheet.value(row, column, rows[row][column]);
        }
      }
      change.accept(sheet);
    }
    return inputs.file("a.xlsx", bytes.toByteArray());
  }
}

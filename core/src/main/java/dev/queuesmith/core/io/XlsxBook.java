package dev.queuesmith.core.io;

import static dev.queuesmith.core.io.XlsxArchive.attribute;
import static dev.queuesmith.core.io.XlsxArchive.nextWithin;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * What the sheets of a workbook share: their names, the texts and the number formats (ECMA-376,
 * part 1, SpreadsheetML). Formulas are never parsed, since only their saved values count.
 */
final class XlsxBook {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final XlsxArchive archive;
  private final Map<String, String> visibleSheets = new LinkedHashMap<>();
  private final List<String> texts = new ArrayList<>();
  private final List<CellFormat> styles = new ArrayList<>();
  private boolean awaitsCalculation;

  private record Link(String id, String type, String part) {}

  XlsxBook(XlsxArchive archive) throws IOException, XMLStreamException {
    this.archive = archive;
    String main =
        links("").stream()
            .filter(link -> link.type().equals("officeDocument"))
            .map(Link::part)
            .findFirst()
            .orElse("xl/workbook.xml");
    Map<String, String> worksheets = new HashMap<>();
    for (Link link : links(main)) {
      switch (archive.has(link.part()) || link.type().equals("worksheet") ? link.type() : "") {
        case "worksheet" -> worksheets.put(link.id(), link.part());
        case "sharedStrings" -> readTexts(link.part());
        case "styles" -> readStyles(link.part());
        default -> {}
      }
    }
    archive.walk(
        main,
        (element, xml) -> {
          String part = worksheets.get(attribute(xml, "id"));
          if (element.equals("sheet") && part != null) {
            if (attribute(xml, "state").matches("|visible")) {
              visibleSheets.put(attribute(xml, "name"), part);
            }
          } else if (element.equals("calcPr")) {
            awaitsCalculation = attribute(xml, "fullCalcOnLoad").matches("1|true");
          }
          return true;
        });
  }

  /** The parts that a part refers to; those of the whole archive for an empty name. */
  private List<Link> links(String part) throws IOException, XMLStreamException {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    String index = folder + "_rels/" + part.substring(folder.length()) + ".rels";
    List<Link> links = new ArrayList<>();
    if (archive.has(index)) {
      archive.walk(
          index,
          (element, xml) -> {
            String type = attribute(xml, "Type");
            String target = attribute(xml, "Target");
            String path = target.startsWith("/") ? target.substring(1) : folder + target;
            return links.add(
                new Link(
                    attribute(xml, "Id"),
                    type.substring(type.lastIndexOf('/') + 1),
                    path.replaceAll("[^/]+/\\.\\./|(?<![^/])\\./", "")));
          });
    }
    return links;
  }

  private void readTexts(String part) throws IOException, XMLStreamException {
    archive.walk(part, (element, xml) -> !element.equals("si") || texts.add(richText("si", xml)));
  }

  private void readStyles(String part) throws IOException, XMLStreamException {
    Map<Integer, CellFormat> custom = new HashMap<>();
    archive.walk(
        part,
        (element, xml) -> {
          while (element.matches("numFmts|cellXfs") && nextWithin(element, xml)) {
            int id = Integer.parseInt("0" + attribute(xml, "numFmtId"));
            if (xml.getLocalName().equals("numFmt")) {
              custom.put(id, CellFormat.of(attribute(xml, "formatCode")));
            } else if (xml.getLocalName().equals("xf")) {
              styles.add(custom.computeIfAbsent(id, CellFormat::builtIn));
            }
          }
          return true;
        });
  }

  /** The text of the element that has just started: its runs joined, without phonetic guides. */
  static String richText(String element, XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    while (nextWithin(element, xml)) {
      if (xml.getLocalName().equals("t")) {
        text.append(xml.getElementText());
      } else if (xml.getLocalName().equals("rPh")) {
        richText("rPh", xml);
      }
    }
    return unescaped(text.toString());
  }

  /** A workbook writes a character such as a carriage return as {@code _x000D_}. */
  static String unescaped(String text) {
    return text.contains("_x")
        ? ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))))
        : text;
  }

  /** The reverse of {@link #unescaped}, for printable text. */
  static String escaped(String text) {
    return text.contains("_x") ? text.replaceAll("_(?=x\\p{XDigit}{4}_)", "_x005F_") : text;
  }

  XlsxArchive archive() {
    return archive;
  }

  /** The part of each visible worksheet, by its name and in their order. */
  Map<String, String> visibleSheets() {
    return visibleSheets;
  }

  String text(int index) {
    return texts.get(index);
  }

  CellFormat style(int index) {
    return index < styles.size() ? styles.get(index) : CellFormat.PLAIN;
  }

  /** Whether the program that wrote it left its formulas for a spreadsheet to work out. */
  boolean awaitsCalculation() {
    return awaitsCalculation;
  }
}

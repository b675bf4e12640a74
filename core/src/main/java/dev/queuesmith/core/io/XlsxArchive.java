package dev.queuesmith.core.io;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import dev.queuesmith.core.input.Limits;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/**
 * The XML parts of a workbook. Elements and attributes are known by their local names, so the
 * strict and the transitional form of the standard read alike.
 */
final class XlsxArchive implements AutoCloseable {
  private final ZipFile zip;
  private final Map<String, ZipArchiveEntry> parts = new HashMap<>();
  private final XMLInputFactory factory = new InputFactoryImpl();

  /** What to do where an element starts. It may read on into the element. */
  interface Visitor {
    /** Returns whether to go on. */
    boolean visit(String element, XMLStreamReader xml) throws XMLStreamException;
  }

  XlsxArchive(byte[] content) throws IOException {
    zip = ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(content)).get();
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      parts.put(entry.getName().toLowerCase(Locale.ROOT), entry);
    }
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
  }

  /** Counts the bytes, since the sizes that an archive declares may be false. */
  boolean isTooLarge() throws IOException {
    long size = 0;
    byte[] block = new byte[1 << 16];
    for (ZipArchiveEntry entry : parts.values()) {
      try (InputStream in = zip.getInputStream(entry)) {
        for (int count = in.read(block); count >= 0; count = in.read(block)) {
          size += count;
          if (size > Limits.MAX_UNPACKED_BYTES) {
            return true;
          }
        }
      }
    }
    return false;
  }

  void walk(String part, Visitor visitor) throws IOException, XMLStreamException {
    ZipArchiveEntry entry = parts.get(part.toLowerCase(Locale.ROOT));
    if (entry == null) {
      throw new FileNotFoundException(part);
    }
    try (InputStream in = zip.getInputStream(entry)) {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      boolean more = true;
      while (more && xml.hasNext()) {
        more =
            xml.next() != XMLStreamReader.START_ELEMENT || visitor.visit(xml.getLocalName(), xml);
      }
    }
  }

  boolean has(String part) {
    return parts.containsKey(part.toLowerCase(Locale.ROOT));
  }

  /** An attribute of the element that has just started; empty if it has none. */
  static String attribute(XMLStreamReader xml, String name) {
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (xml.getAttributeLocalName(i).equals(name)) {
        return xml.getAttributeValue(i);
      }
    }
    return "";
  }

  /** Moves to the next element within an open one, at any depth. False once that has ended. */
  static boolean nextWithin(String element, XMLStreamReader xml) throws XMLStreamException {
    while (xml.next() != XMLStreamReader.START_ELEMENT) {
      if (xml.isEndElement() && xml.getLocalName().equals(element)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}

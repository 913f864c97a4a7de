package dev.variscope.engine.format.input;

import static dev.variscope.engine.format.input.Spelling.quote;

import dev.variscope.engine.model.InputException;
import dev.variscope.engine.model.Place;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/**
 * The entries of a zip file. All that are read count towards one limit, by the bytes that really
 * come out. It holds only memory, so it needs no closing.
 */
public final class Zip {
  private final Place file;
  private final ZipFile zip;
  private final Map<String, ZipArchiveEntry> entries = new LinkedHashMap<>();
  private long unpacked;

  Zip(byte[] bytes, Place file) {
    this.file = file;
    Limits.checkParts(directoryEntries(bytes), file);
    try {
      zip =
          ZipFile.builder()
              .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
              .setIgnoreLocalFileHeader(true)
              .get();
    } catch (IOException | RuntimeException e) {
      throw damaged("its directory cannot be read, as when it is cut short");
    }
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      if (!entry.isDirectory() && entries.put(key(entry.getName()), entry) != null) {
        throw damaged("it holds " + quote(entry.getName()) + " twice");
      }
    }
  }

  // The library allocates every entry before it can be asked how many there are.
  private static int directoryEntries(byte[] bytes) {
    int count = 0;
    for (int at = 0; at + 3 < bytes.length; at++) {
      if (bytes[at] == 'P' && bytes[at + 1] == 'K' && bytes[at + 2] == 1 && bytes[at + 3] == 2) {
        count++;
      }
    }
    return count;
  }

  private static String key(String name) {
    return name.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
  }

  /** In the order of the file's directory. */
  public List<String> names() {
    return entries.values().stream().map(ZipArchiveEntry::getName).toList();
  }

  public boolean has(String name) {
    return entries.containsKey(key(name));
  }

  public byte[] unpack(String name) {
    ZipArchiveEntry entry = entries.get(key(name));
    if (entry == null) {
      throw damaged("it lacks " + quote(name));
    }
    // Other methods, which no spreadsheet uses, would bring decoders with no bound on memory.
    if (entry.getMethod() != ZipEntry.DEFLATED && entry.getMethod() != ZipEntry.STORED) {
      throw damaged(quote(entry.getName()) + " is packed by an unusual method");
    }
    Limits.checkUnpacked(Math.max(entry.getSize(), unpacked + entry.getSize()), file);
    ReadingCosts.hold(2 * Math.max(0, entry.getSize()));
    byte[] bytes;
    try (InputStream in = zip.getInputStream(entry)) {
      bytes = in.readNBytes((int) entry.getSize() + 1);
    } catch (IOException | RuntimeException e) {
      throw damaged(quote(entry.getName()) + " cannot be unpacked");
    }
    unpacked += bytes.length;
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    if (bytes.length != entry.getSize() || checksum.getValue() != entry.getCrc()) {
      throw damaged(quote(entry.getName()) + " does not match its checksum");
    }
    return bytes;
  }

  public InputException damaged(String why) {
    return new InputException(
        file,
        (file.file().matches(".*\\.(uvl|vs|zip)") ? "the zip file" : "the workbook")
            + " is damaged: "
            + why);
  }
}

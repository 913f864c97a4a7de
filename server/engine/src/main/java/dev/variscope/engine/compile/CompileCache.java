package dev.variscope.engine.compile;

import dev.variscope.engine.control.Account;
import dev.variscope.engine.control.Cancellation;
import dev.variscope.engine.dnnf.Dnnf;
import dev.variscope.engine.dnnf.DnnfBytes;
import dev.variscope.engine.network.Network;
import dev.variscope.engine.network.NetworkDigest;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Keeps compiled models in a folder, under the digest of their network. Several processes may share
 * it. A file that is missing, damaged or cannot be written only costs a compilation.
 */
public final class CompileCache {
  /** Keeps nothing. */
  public static final CompileCache NONE = new CompileCache(Path.of(""), 0, false);

  private static final String PREFIX = "form-";

  /** The store may be on the same disk, and needs the space more. */
  private static final long SPARE_DISK_BYTES = 64 << 20;

  private final Path folder;
  private final long maxBytes;
  private final boolean keepsQuickOnes;

  /**
   * A cache that drops its least recently used files beyond a size.
   *
   * @param keepsQuickOnes whether to keep a model that was quick to compile, too
   */
  public CompileCache(Path folder, long maxBytes, boolean keepsQuickOnes) {
    this.keepsQuickOnes = keepsQuickOnes;
    this.folder = folder;
    this.maxBytes = maxBytes;
  }

  @Nullable Dnnf find(Network network, Cancellation work) {
    if (maxBytes == 0 || !Files.isDirectory(folder)) {
      return null;
    }
    try {
      Path file = file(network);
      Account.hold(work, 3 * Math.min(maxBytes, Files.size(file)));
      Dnnf dnnf = Files.size(file) > maxBytes ? null : DnnfBytes.read(Files.readAllBytes(file));
      file.toFile().setLastModified(System.currentTimeMillis());
      return dnnf;
    } catch (IOException missing) {
      return null;
    }
  }

  void keep(Network network, Dnnf dnnf, boolean wasSlow) {
    if (dnnf.bytes() > maxBytes || !(wasSlow || keepsQuickOnes)) {
      return;
    }
    try {
      Files.createDirectories(folder);
      if (Files.getFileStore(folder).getUsableSpace() < dnnf.bytes() + SPARE_DISK_BYTES) {
        return;
      }
      // A part that a killed process leaves behind has the prefix, so it is dropped in its turn.
      Path part = Files.createTempFile(folder, PREFIX, ".part");
      try {
        Files.write(part, DnnfBytes.write(dnnf));
        Files.move(part, file(network), StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(part);
      }
      trim();
    } catch (IOException unwritable) {
      // The answer does not depend on it.
    }
  }

  private void trim() throws IOException {
    Map<File, Long> used = new HashMap<>();
    for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      if (file.getName().startsWith(PREFIX)) {
        used.put(file, file.lastModified());
      }
    }
    List<Map.Entry<File, Long>> newestFirst = new ArrayList<>(used.entrySet());
    newestFirst.sort(Map.Entry.<File, Long>comparingByValue().reversed());
    long bytes = 0;
    for (Map.Entry<File, Long> entry : newestFirst) {
      bytes += entry.getKey().length();
      if (bytes > maxBytes) {
        Files.deleteIfExists(entry.getKey().toPath());
      }
    }
  }

  private Path file(Network network) {
    return folder.resolve(PREFIX + DnnfBytes.VERSION + "-" + NetworkDigest.of(network));
  }
}

package dev.variscope.service.store;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;

/** All that differs between SQLite and PostgreSQL. */
enum Dialect {
  /** A commit is on the disk before it returns, and a writer takes its lock when it begins. */
  SQLITE(
      Map.of(
          "journal_mode",
          "WAL",
          "synchronous",
          "FULL",
          "foreign_keys",
          "true",
          "transaction_mode",
          "IMMEDIATE",
          "busy_timeout",
          "30000"),
      List.of(),
      Integer.MAX_VALUE),

  /**
   * A pooler such as PgBouncer refuses settings at login and may serve each transaction from
   * another session. So settings are made in each transaction, and no statement is kept prepared.
   */
  POSTGRESQL(
      Map.of("socketTimeout", "60", "tcpKeepAlive", "true", "prepareThreshold", "0"),
      List.of(
          // Only remote_apply promises more than on.
          "SELECT set_config('synchronous_commit', 'on', true) WHERE current_setting('synchronous_commit') <> 'remote_apply'",
          "SET LOCAL idle_in_transaction_session_timeout = '60s'"),
      8 << 20);

  private static final String SQLITE_URL = "jdbc:sqlite:";
  private static final int SQLITE_IOERR = 10;
  private static final int SQLITE_FULL = 13;
  private static final String POSTGRESQL_DISK_FULL = "53100";

  @SuppressWarnings("ImmutableEnumChecker")
  final Map<String, String> properties;

  /** The statements with which every write starts. */
  @SuppressWarnings("ImmutableEnumChecker")
  final List<String> beforeWrite;

  /** The most content to read in one statement. PostgreSQL sends it as text of twice the size. */
  final int chunkBytes;

  Dialect(Map<String, String> properties, List<String> beforeWrite, int chunkBytes) {
    this.properties = properties;
    this.beforeWrite = beforeWrite;
    this.chunkBytes = chunkBytes;
  }

  static Dialect of(String url) {
    if (url.startsWith(SQLITE_URL)) {
      return SQLITE;
    }
    if (url.startsWith("jdbc:postgresql:")) {
      return POSTGRESQL;
    }
    throw new StoreException(
        "the store's URL must start with jdbc:postgresql: or jdbc:sqlite:",
        StoreException.Kind.UNUSABLE,
        null);
  }

  /** Whether a failure means that the disk of the store at this URL is full. */
  boolean isDiskFull(SQLException failure, String url) {
    if (this == POSTGRESQL) {
      return POSTGRESQL_DISK_FULL.equals(failure.getSQLState());
    }
    // Where SQLite cannot grow the index of its log, it reports only an I/O error.
    return failure.getErrorCode() == SQLITE_FULL
        || (failure.getErrorCode() == SQLITE_IOERR
            && hasNoSpace(url.substring(SQLITE_URL.length())));
  }

  private static boolean hasNoSpace(String location) {
    try {
      Path file = location.startsWith("file:") ? Path.of(URI.create(location)) : Path.of(location);
      return Files.getFileStore(file.toAbsolutePath().resolveSibling(".")).getUsableSpace()
          < 1 << 16;
    } catch (IOException | IllegalArgumentException unknown) {
      return false;
    }
  }
}

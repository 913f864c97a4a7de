package dev.variscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A PostgreSQL cluster of its own on loopback, from the programs in the folder that the property
 * {@code variscope.postgres} names.
 */
public final class Postgres implements AutoCloseable {
  private final Path programs = Path.of(System.getProperty("variscope.postgres"));
  private final Path folder = Files.createTempDirectory("variscope-postgres");
  private final boolean root = System.getProperty("user.name").equals("root");
  final int port = Proxy.freePort();
  private boolean running;

  public Postgres() throws IOException {
    if (root) {
      Files.setOwner(
          folder,
          folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("postgres"));
    }

    run(
        "initdb",
        "-D",
        "data",
        "-U",
        "variscope",
        "-A",
        "trust",
        "-E",
        "UTF8",
        "--locale=C",
        "--no-sync");
    start();
  }

  public String url() {
    return "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=variscope&password=hunter2";
  }

  void start() throws IOException {
    run("pg_ctl", "-D", "data", "-l", "log", "-w", "-o", "-h 127.0.0.1 -k '' -p " + port, "start");
    running = true;
  }

  /** Stops it as a crash would. */
  void crash() throws IOException {
    run("pg_ctl", "-D", "data", "-m", "immediate", "-w", "stop");
    running = false;
  }

  private void run(String program, String... arguments) throws IOException {
    // PostgreSQL refuses to run as root.
    List<String> command =
        new ArrayList<>(root ? List.of("/usr/sbin/runuser", "-u", "postgres", "--") : List.of());
    command.add(programs.resolve(program).toString());
    command.addAll(List.of(arguments));
    Path output = folder.resolve(program + ".out");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start()
            .onExit()
            .join();
    assertThat(process.exitValue()).as(Files.readString(output)).isZero();
  }

  @Override
  public void close() throws IOException {
    if (running) {
      crash();
    }
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    }
  }
}

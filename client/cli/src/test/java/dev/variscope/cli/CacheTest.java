package dev.variscope.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CacheTest extends InFolder {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "list --scope cab,x1 --range price --on 2027-02-01",
        "list --scope cab,long --describe",
        "count --scope wings",
        "check --where cab=day --witness",
        "explain --where cab=day --on 2027-02-01",
        "complete --where x7",
        "test",
        "lint",
        "convert --to vs"
      })
  void aCommandSaysTheSameWithAnEmptyAFullAndADamagedCache(String command) throws IOException {
    // Only a large model is cached.
    file(
        "team.vs",
        IntStream.range(0, 600).mapToObj(at -> "variable x" + at).collect(joining("\n")));
    String model =
        file(
            "m.vs",
            "include \"team.vs\"",
            "variable cab \"Cab\": day \"Day cab\", sleeper",
            "variable length: 1000..3000 step 10",
            "define long: length > 2000",
            "rule ends from 2027-01-01: cab != day",
            "rule room: x1 -> length + 500 * (cab = sleeper) > 3200",
            "default cab = sleeper",
            "test some valid: x1",
            "attribute price",
            "  x1: 5");
    String[] words = (command + " --timeout 1m").split(" ");
    Supplier<Run> cached =
        () -> Run.in(false, Map.of("XDG_CACHE_HOME", folder.toString()), words, model);
    Run plain = Run.of(words, model);
    assertThat(cached.get()).isEqualTo(plain);
    File[] kept = folder.resolve("variscope").toFile().listFiles();
    assertThat(kept).isNotEmpty();
    assertThat(cached.get()).isEqualTo(plain);
    for (File file : kept) {
      byte[] content = Files.readAllBytes(file.toPath());
      content[content.length / 2] ^= 1;
      Files.write(file.toPath(), content);
    }
    assertThat(cached.get()).isEqualTo(plain);
    file("team.vs", "variable x1", "variable x7");
    assertThat(cached.get()).isEqualTo(Run.of(words, model));
  }
}

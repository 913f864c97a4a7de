package dev.variscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No verdict hides a problem, and none cries wolf. */
class VerdictsTest {
  private static final String BIKE =
      "variable motor: hub, mid\nvariable market: DE, JP\nrule JP: market = JP -> motor = hub\n";
  @TempDir Path folder;

  private Path file(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  private Run cover(String designs, String... flags) throws IOException {
    return Run.of(
        "cover",
        file("bike.vs", BIKE),
        "--scope",
        "motor",
        "--designs",
        file("d.csv", designs),
        "--format",
        "csv",
        flags);
  }

  @Test
  void aColumnOutsideTheScopeIsACondition() throws IOException {
    Run run = cover("Part,motor,market\nA,hub,DE\nB,mid,JP\n");
    assertThat(run.out()).isEqualTo("finding,motor\nmissing,mid\nunbuildable,mid\n");
    assertThat(run.err()).contains("conditions of the designs: market");
  }

  @Test
  void designsOverlapOnlyWhereOneProductFitsBothAndAreNamed() throws IOException {
    assertThat(cover("Part,motor,market\nA,*,DE\nB,hub,JP\n", "--overlaps").exit()).isZero();
    Run run = cover("Part,motor,market\nA,*,DE\nB,hub,JP\nC,hub,\n", "--overlaps");
    assertThat(run.out()).isEqualTo("finding,motor\noverlapping,hub\n");
    assertThat(run.err()).contains("line 2 (A), line 3 (B), line 4 (C)");
  }

  @Test
  void aRowWithoutAConditionGetsAWarning() throws IOException {
    assertThat(cover("Part,motor\nMOUNTS,\nA,hub\n").err())
        .contains("d.csv:2:2: the row has no condition");
  }

  @Test
  void aRetiredValueIsAFindingWithTheNearestName() throws IOException {
    Run run = cover("Part,motor\nA,hub\nB,\"mid, front\"\nC,hubb\n");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).isEqualTo("finding,motor\nunbuildable,hubb\n");
    assertThat(run.err())
        .contains("did you mean \"hub\"")
        .contains("d.csv:3:2: \"front\" is not a value");
  }

  @Test
  void aDesignOutsideTheFilterIsNoFinding() throws IOException {
    assertThat(cover("Part,motor\nA,hub\nB,mid\n", "--where", "market = JP").exit()).isZero();
  }

  @Test
  void aModelWithoutAProductIsAFindingOfAReport() throws IOException {
    file("none.vs", BIKE + "rule a: market = JP\nrule b: motor = mid\n");
    Run run =
        Run.of(
            "report",
            file("r.yaml", "model: none.vs\nscopes:\n  - variables: motor\n"),
            "--format",
            "csv");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).contains("motor,no product,0");
    assertThat(run.err()).contains("JP (none.vs:3:1)");
  }

  @Test
  void whatFitsOnlyOneVersionIsAChangeAndTheOtherScopesAreReported() throws IOException {
    file("old.vs", BIKE + "variable bell\n");
    file("new.vs", BIKE + "variable bells\n");
    Run run =
        Run.of(
            "report",
            file(
                "r.yaml",
                "model: new.vs\nbaseline: old.vs\nscopes:\n  - variables: bell\n  - variables: bells\n  - variables: motor\n"),
            "--format",
            "csv");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).contains("bell,change", "bells,change,2", "motor,ok,2");
    assertThat(run.err()).contains("bell: the newer model has no \"bell\", and so no rows");
  }

  @Test
  void ourOwnCsvReadsBack() throws IOException {
    Path model =
        file(
            "signs.vs",
            "variable \"=trim\": \"+plus\", \"'+plus\", \"@home\", \"'a\", \"a, b\", \"not x\"\n");
    Path listed =
        file("listed.csv", Run.of("list", model, "--scope", "=trim", "--format", "csv").out());
    assertThat(Run.of("cover", model, "--scope", "=trim", "--designs", listed, "--overlaps").exit())
        .isZero();
    assertThat(Run.of("check", model, "--requests", listed).exit()).isZero();
  }

  @Test
  void anExplanationFollowsTheChoicesAndShowsTheRowsThatMatter() throws IOException {
    String rows =
        IntStream.range(0, 60)
            .mapToObj(at -> "  " + at + ", " + at % 7 + "\n")
            .collect(Collectors.joining());
    Path model =
        file(
            "m.vs",
            "variable a: 0..59\nvariable b: 0..6\nvariable c\nrule last: c -> b != 2\nallow first (a, b)\n"
                + rows);
    assertThat(Run.of("explain", model, "--where", "a>=58 and a!=59 and c").out())
        .containsSubsequence(
            "a>=58",
            "a!=59",
            "last (",
            "-- so b != 2",
            "first (",
            "58, 2",
            "part of 60 rows",
            "cannot hold")
        .doesNotContain("57, 1");
  }
}

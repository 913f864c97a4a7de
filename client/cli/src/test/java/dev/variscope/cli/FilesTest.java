package dev.variscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FilesTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void sendsImportsFromTheModelsFolderAndNoOthers() throws IOException {
    write("m/sub/w.uvl", "features\n W\n  optional\n   S");
    Path outside = write("x.uvl", "features\n W");
    assertThat(
            Run.of(
                    "count",
                    write(
                        "m/a.uvl",
                        "imports\n sub.w as w // wheels\nfeatures\n V\n  optional\n   w.W"))
                .out())
        .isEqualTo("3\n");
    Files.createSymbolicLink(folder.resolve("m/link.uvl"), outside);
    assertThat(Run.of("count", write("m/b.uvl", "imports\n link\nfeatures\n link.W")).err())
        .contains("did not come with the model");
    assertThat(Run.of("count", write("m/c.uvl", "imports\n \"../x\" as x\nfeatures\n x.W")).err())
        .contains("did not come with the model");
  }

  @Test
  void printsAllErrorsThatFitAndCountsTheRest() throws IOException {
    Run run =
        Run.of(
            "count",
            write(
                "m.vs",
                "variable a\n"
                    + IntStream.range(0, 45)
                        .mapToObj(n -> "rule r" + n + ": " + "b".repeat(80) + n + "\n")
                        .collect(Collectors.joining())));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err())
        .contains("m.vs:2:", "m.vs:12:")
        .containsPattern("and \\d+ more errors\n$");
  }

  @Test
  void carriesLabelsThroughAndRefusesAnUnknownColumn() throws IOException {
    Path orders = write("o.csv", "Order no,body,Plant\nSO-1,suv,Ghent\n");
    assertThat(Run.of("check", Run.CAR, "--requests", orders).err())
        .contains("o.csv:1:3", "--label");
    assertThat(
            Run.of("check", Run.CAR, "--requests", orders, "--label", "plant", "--format", "csv")
                .out())
        .isEqualTo("request,result,Order no,Plant\n1,valid,SO-1,Ghent\n");
  }

  @Test
  void aWorkbookThatConvertWritesHasTheSameProducts() throws IOException {
    Path book = folder.resolve("m.xlsx");
    for (String model : List.of("truck.vs", "bike.uvl")) {
      Path file = Path.of(Run.CAR).resolveSibling(model);
      assertThat(Run.of("convert", file, "-o", book).exit()).isZero();
      assertThat(Run.of("count", book)).isEqualTo(Run.of("count", file));
    }
    assertThat(Run.of("convert", write("odd.vs", "variable \" a\""), "-o", book).err())
        .contains("would not read back the same");
  }
}

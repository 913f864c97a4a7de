package dev.variscope.cli.command;

import dev.variscope.cli.input.InputFiles;
import dev.variscope.cli.session.Failure;
import dev.variscope.cli.session.Session;
import dev.variscope.v1.Algorithm;
import dev.variscope.v1.Query;
import dev.variscope.v1.Statistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that puts a query to a model. */
abstract class QueryCommand extends ClientCommand {
  static final String MODEL_HELP = "A file; with a server also a stored NAME or NAME@VERSION.";

  /** The algorithms as users spell them. */
  enum AlgorithmName {
    AUTO(Algorithm.ALGORITHM_UNSPECIFIED),
    BLOCKING(Algorithm.ALGORITHM_BLOCKING),
    EXTEND(Algorithm.ALGORITHM_EXTEND),
    DNNF(Algorithm.ALGORITHM_DNNF),
    BDD(Algorithm.ALGORITHM_BDD);

    final Algorithm algorithm;

    AlgorithmName(Algorithm algorithm) {
      this.algorithm = algorithm;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Parameters(index = "0", paramLabel = "MODEL", description = MODEL_HELP)
  String model = "";

  @Option(
      names = "--where",
      order = 10,
      paramLabel = "EXPR",
      description =
          "A condition that the product must also satisfy, on any variables:"
              + " 'body = suv and engine != diesel'.")
  @Nullable String where;

  @Option(
      names = "--on",
      order = 10,
      paramLabel = "DAY",
      description =
          "Only what is valid on a day, or on some day of a span: 2027-03-01, 2027-01-01..2027-06-30. Default: on some day.")
  @Nullable String on;

  @Option(
      names = "--attributes",
      order = 10,
      paramLabel = "FILE",
      description =
          "A price list: the columns variable and value, or condition, and one for each attribute.")
  @Nullable String attributes;

  @Option(
      names = "--algorithm",
      order = 60,
      paramLabel = "NAME",
      description = "One of ${COMPLETION-CANDIDATES}. All give the same answer. Default: auto.")
  AlgorithmName algorithm = AlgorithmName.AUTO;

  @Option(
      names = "--no-symmetry",
      order = 61,
      description = "Make no use of interchangeable values. The answer is the same.")
  boolean noSymmetry;

  @Option(
      names = "--stats",
      order = 62,
      description = "Say on standard error how the answer was found.")
  boolean stats;

  @Override
  final List<String> inputs() {
    return Stream.of(Stream.of(model, attributes), files())
        .flatMap(some -> some)
        .filter(Objects::nonNull)
        .toList();
  }

  /** The other files that the command reads, with null for any that is not given. */
  Stream<@Nullable String> files() {
    return Stream.of();
  }

  /** The query, as yet without its model and scope. */
  Query.Builder query() {
    // An empty shell variable must not turn a question into a different one.
    if (where != null && where.isBlank()) {
      throw Failure.badInput("--where: the condition is empty");
    }
    if (on != null && on.isBlank()) {
      throw Failure.badInput("--on: the day is empty");
    }
    Query.Builder query = Query.newBuilder().setOn(on == null ? "" : on);
    if (attributes != null) {
      query.setAttributes(InputFiles.priceList(attributes));
    }
    return query
        .setFilter(where == null ? "" : where)
        .setAlgorithm(algorithm.algorithm)
        .setNoSymmetry(noSymmetry);
  }

  static int positive(String flag, int number) {
    if (number < 1) {
      throw Failure.badInput(flag + ": " + number + " is not a positive number");
    }
    return number;
  }

  /** An empty answer is usual under a filter, but without one it means that the rules conflict. */
  void noteEmptyAnswer(Session session) {
    if (where == null && on == null) {
      session.progress().say("the model has no product; 'variscope explain' says why");
    }
  }

  /** Shows the statistics, if the user asked for them. */
  void report(Session session, Statistics statistics) {
    if (stats) {
      session
          .progress()
          .say(
              String.format(
                  Locale.ROOT,
                  "algorithm: %s%nsolver calls: %d%ndiagram nodes: %d%ntime: %.3f s",
                  statistics
                      .getAlgorithm()
                      .name()
                      .replace("ALGORITHM_", "")
                      .replace("UNSPECIFIED", "none")
                      .toLowerCase(Locale.ROOT),
                  statistics.getSolverCallCount(),
                  statistics.getDiagramNodeCount(),
                  session.progress().seconds()));
    }
  }
}

package dev.variscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Prices, parts, orders, releases and samples, as a user asks for them. */
class QuestionsTest {
  private static final Path DATA = Path.of(System.getProperty("variscope.root"), "testdata");
  private static final Path TRUCK = DATA.resolve("truck.vs");
  private static final String VAN =
      """
  variable engine: diesel, petrol, electric
  variable towbar
  rule "No towing on a battery": engine = electric -> not towbar
  rule "Diesel ends" from 2027-01-01: engine != diesel
  attribute price
    true: 100
    engine = electric: 50.50
    engine = diesel: 10
    towbar: 5
  """;
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Run onVan(String command, Object... flags) throws IOException {
    return Run.of(
        Stream.concat(Stream.of(command, file("van.vs", VAN), "--format", "csv"), Stream.of(flags))
            .toArray());
  }

  @Test
  void bestRanksAndListGivesRanges() throws IOException {
    assertThat(onVan("best", "--maximize", "price", "--top", 2).out())
        .isEqualTo(
            "price,engine,towbar,days\n150.50,electric,false,always\n115.00,diesel,true,until 2026-12-31\n");
    assertThat(onVan("list", "--scope", "towbar", "--range", "price", "--on", "2027-02-01").out())
        .isEqualTo("towbar,min_price,max_price\nfalse,100.00,150.50\ntrue,105.00,105.00\n");
    assertThat(onVan("best", "--minimize", "price", "--where", "price < 100").exit()).isEqualTo(1);
  }

  @Test
  void anAnswerForAnyDaySaysSo() throws IOException {
    Path orders = file("o.csv", "Delivery date,engine\n2027-08-01,diesel\n");
    assertThat(
            List.of(
                onVan("check", "--requests", orders),
                onVan("best", "--minimize", "price"),
                onVan("values"),
                onVan("repair", "--where", "towbar and engine = electric")))
        .allSatisfy(run -> assertThat(run.err()).contains("no day is given"));
    assertThat(onVan("values", "--on", "2027-08-01").err()).isEmpty();
  }

  @Test
  void aConflictNamesTheDayThatWasAskedFor() throws IOException {
    Path orders = file("o.csv", "engine\ndiesel\n");
    assertThat(onVan("check", "--requests", orders, "--explain", "--on", "2027-08-01").out())
        .contains("engine = diesel on 2027-08-01 is ruled out");
    assertThat(
            Run.of(
                    "explain",
                    file("van.vs", VAN),
                    "--where",
                    "engine = diesel",
                    "--on",
                    "2027-08-01")
                .out())
        .contains("  on 2027-08-01\n");
  }

  @Test
  void aBadPriceListNamesEachCell() throws IOException {
    Run run =
        onVan(
            "best",
            "--minimize",
            "cost",
            "--attributes",
            file("p.csv", "variable,value,cost\nengine,steam,1\ntowbar,true,much\n"));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("p.csv:2:2", "steam", "p.csv:3:3", "much");
  }

  @Test
  void aPriceListMayHaveExponentsButMustHaveRows() throws IOException {
    assertThat(
            onVan(
                    "best",
                    "--minimize",
                    "cost",
                    "--attributes",
                    file("p.csv", "variable,value,cost\ntowbar,true,-7.5E+01\n"))
                .out())
        .contains("\n-75,");
    assertThat(
            onVan(
                    "best",
                    "--minimize",
                    "cost",
                    "--attributes",
                    file("p.csv", "variable,value,cost\n"))
                .err())
        .contains("has no rows");
  }

  @Test
  void theTruckHasOneFaultOfEachKind() {
    Run run = Run.of("bom", TRUCK, "--parts", DATA.resolve("truck-parts.csv"), "--format", "csv");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out().lines().skip(1).map(line -> line.substring(0, line.indexOf(','))))
        .containsExactly("overlap", "gap", "unused");
    assertThat(run.out())
        .contains("Engines too tall for the cab", "cab = sleeper and trim = fleet and axles = 8x4");
  }

  @Test
  void aBadConditionIsAFindingAndTheRestIsChecked() throws IOException {
    Run run =
        onVan(
            "bom",
            "--parts",
            file("p.csv", "position,part,usage\nA,A1,engine = steam\nB,B1,towbar\n"));
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out())
        .contains("bad_condition,A,A1", "p.csv:2:3", "gap,B")
        .doesNotContain("gap,A");
  }

  @Test
  void aGapOnSomeDaysGivesThem() throws IOException {
    Path parts =
        file(
            "p.csv",
            "position,part,usage,valid from,valid to\nA,old,,,2027-03-31\nA,new,,2027-04-03,\n");
    assertThat(onVan("bom", "--parts", parts).out())
        .contains("gap,A", "from 2027-04-01 until 2027-04-02");
    assertThat(onVan("bom", "--parts", parts, "--on", "2027-04-03").exit()).isZero();
  }

  @Test
  void anOrderHasCertainAndPossibleParts() throws IOException {
    Run run =
        onVan(
            "bom",
            "--where",
            "towbar",
            "--parts",
            file(
                "p.csv",
                "position,takes,part,usage,quantity\nA,any,hook,towbar,2\nA,,pump,engine = diesel,\nA,,cell,engine = electric,\n"));
    assertThat(run.exit()).isZero();
    assertThat(run.out())
        .contains("certain,A,hook,\"\",2", "possible,A,pump,\"\",1")
        .doesNotContain("cell");
  }

  @Test
  void aRepairKeepsWhatIsPinnedAndTakesTheCheapest() throws IOException {
    Run run =
        onVan(
            "repair",
            "--where",
            "engine = electric and towbar",
            "--keep",
            "towbar",
            "--minimize",
            "price");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out())
        .isEqualTo("variable,from,to,price,days\nengine,electric,petrol,105.00,always\n");
    assertThat(onVan("repair", "--where", "towbar").exit()).isZero();
    assertThat(onVan("repair", "--where", "towbar", "--keep", "towbar and engine = electric").err())
        .contains("no repair");
  }

  @Test
  void anOrderBookGetsReasonsAndRepairs() throws IOException {
    assertThat(
            onVan(
                    "check",
                    "--requests",
                    file("o.csv", "Order no,engine,towbar\nA,petrol,true\nB,electric,true\n"),
                    "--explain",
                    "--repair")
                .out())
        .startsWith(
            "request,result,Order no,reason,changes,repair\n1,valid,A,\"\",0,\"\"\n2,invalid,B,")
        .contains("No towing on a battery", ",1,");
  }

  @Test
  void lintSaysWhichRulesCannotBothGoAndWritesSarif() throws IOException {
    Path model = file("m.vs", "variable a\nvariable b\nrule one: a or b\nrule two: b or a\n");
    Run run = Run.of("lint", model, "--sarif", folder.resolve("m.sarif"));
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).contains("cannot be removed together with \"two\"");
    assertThat(Files.readString(folder.resolve("m.sarif")))
        .contains("\"ruleId\":\"redundant_rule\"", "\"startLine\":3");
    assertThat(Run.of("lint", model, "--fail-on", "dead_value").exit()).isZero();
  }

  @Test
  void lintFindsAnEmptyPeriodAndAFalseOptional() throws IOException {
    assertThat(
            Run.of(
                    "lint",
                    file(
                        "m.vs",
                        "variable a\nrule one until 2027-01-05: a\nrule two from 2027-01-03: not a\n"))
                .out())
        .contains("no_product: from 2027-01-03 until 2027-01-05");
    assertThat(
            Run.of(
                    "lint",
                    file(
                        "m.uvl",
                        "features\n  Root\n    optional\n      A\nconstraints\n  Root => A\n"))
                .out())
        .contains("false_optional: A");
  }

  @Test
  void aRewordedRuleChangesNoProduct() throws IOException {
    Run run =
        onVan(
            "diff",
            file(
                "new.vs",
                VAN.replace("engine = electric -> not towbar", "towbar -> engine != electric")
                    .replace("Diesel ends", "No diesel")));
    assertThat(run.exit()).isZero();
    assertThat(run.out()).contains("rule_reworded", "rule_renamed");
    assertThat(run.err()).contains("change no product");
  }

  @Test
  void aNewPriceUnderAnUnchangedCapChangesTheProducts() throws IOException {
    String capped = VAN + "rule cap: price <= 160\n";
    Run run =
        Run.of("diff", file("old.vs", capped), file("new.vs", capped.replace("50.50", "70.50")));
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).contains("now_impossible: engine = electric", "rules: cap");
  }

  @Test
  void aMovedDateAndTwoDaysAreChanges() throws IOException {
    assertThat(onVan("diff", file("new.vs", VAN.replace("2027-01-01", "2027-02-01"))).err())
        .contains("products more");
    assertThat(onVan("diff", "--since", "2026-12-31", "--on", "2027-01-01").out())
        .contains("now_impossible,engine = diesel");
    assertThat(
            onVan("diff", "--since", "2026-12-31", "--on", "2027-01-01", "--scope", "engine").out())
        .isEqualTo("change,engine\nremoved,diesel\n");
  }

  @Test
  void aSampleRepeatsAndPassesItsOwnAudit() throws IOException {
    Run run =
        Run.of("sample", TRUCK, "--strength", 2, "--seed", 7, "--rounds", 100, "--format", "csv");
    assertThat(
            Run.of(
                    "sample",
                    TRUCK,
                    "--strength",
                    2,
                    "--seed",
                    7,
                    "--rounds",
                    100,
                    "--format",
                    "csv")
                .out())
        .isEqualTo(run.out());
    Run audit = Run.of("sample", TRUCK, "--built", file("built.csv", run.out()));
    assertThat(audit.exit()).isZero();
    assertThat(audit.err()).contains("covered 100.0%");
  }

  @Test
  void aSampleAddsOnlyWhatIsMissing() throws IOException {
    assertThat(
            onVan(
                    "sample",
                    "--cover",
                    "engine",
                    "--built",
                    file("b.csv", "engine\ndiesel\nelectric\n"),
                    "--minimize",
                    "price")
                .out())
        .isEqualTo("engine,towbar,price,days\npetrol,false,100.00,always\n");
    assertThat(onVan("sample", "--uniform", 50).out().lines().distinct()).hasSize(6);
  }

  @Test
  void aSampleThatTheTimeCutsSaysSo() {
    Run run = Run.of("sample", TRUCK, "--strength", 4, "--budget", "1ms");
    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.err()).contains("incomplete");
  }

  @Test
  void aReportHoldsPartsOrdersHealthAndChanges() throws IOException {
    Path report =
        file(
            "r.yaml",
            "model: %s\nbaseline: %s\nparts: %s\norders: %s\nhealth: true\nchanges: true\n"
                .formatted(
                    TRUCK,
                    DATA.resolve("truck-2025.vs"),
                    DATA.resolve("truck-parts.csv"),
                    DATA.resolve("truck-orders.csv")));
    Run run = Run.of("report", report, "--fail-on", "parts");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out())
        .contains("EC-21", "SO-4102", "redundant_rule", "now_possible")
        .doesNotContain("SO-4101");
    assertThat(Run.of("report", report, "--fail-on", "gap").exit()).isZero();
  }

  @Test
  void aPriceListCannotReplaceAnAttributeThatARuleUses() throws IOException {
    Run run =
        Run.of(
            "count",
            file("cap.vs", VAN + "rule \"Cap\": price <= 120\n"),
            "--attributes",
            file("p.csv", "variable,value,Price\ntowbar,true,500\n"));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("p.csv:1:3", "\"Cap\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "list --scope towbar --range cost",
        "list --scope towbar --compact --where Cost>0",
        "count --where cost<9",
        "check --where towbar",
        "explain --where towbar",
        "values --range cost",
        "best --minimize cost",
        "repair --where towbar",
        "lint",
        "sample --strength 1",
        "diff --scope towbar --since 2027-04-01 --on 2027-02-01..2027-03-31"
      })
  void everyCommandWarnsOnceOfDaysWithoutAPrice(String command) throws IOException {
    String[] words = command.split(" ", -1);
    Run run =
        onVan(
            words[0],
            Arrays.copyOfRange(words, 1, words.length),
            "--attributes",
            file("p.csv", "condition,cost,valid from\ntrue,7,2027-03-01\n"));
    assertThat(run.err()).containsOnlyOnce("p.csv speaks only for the days from 2027-03-01");
  }

  @ParameterizedTest
  @ValueSource(strings = {"list", "count", "values"})
  void aPriceListThatIsNotUsedLeavesOutNoDay(String command) throws IOException {
    Path prices = file("p.csv", "condition,cost,valid from\ntrue,7,2027-03-01\n");
    String[] question = {"--scope", "towbar", "--on", "2026-05-01"};
    assertThat(onVan(command, question, "--attributes", prices))
        .isEqualTo(onVan(command, (Object) question));
  }

  @Test
  void aPriceThatStartsBetweenTwoRulesCountsFromItsDay() throws IOException {
    Path prices = file("p.csv", "condition,cost,valid from\ntrue,1,\nprice > 110,20,2026-06-01\n");
    Path model = file("dated.vs", VAN + "  engine = petrol: 30 from 2027-01-01\n");
    Run run =
        Run.of(
            "list",
            model,
            "--scope",
            "engine",
            "--range",
            "cost",
            "--attributes",
            prices,
            "--on",
            "2026-01-01..2026-12-31",
            "--format",
            "csv");
    assertThat(run.out())
        .isEqualTo("engine,min_cost,max_cost\ndiesel,1,21\npetrol,1,1\nelectric,1,21\n");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void anAuditWithoutAnyProductIsNotACompleteCoverage() throws IOException {
    Run run =
        onVan(
            "sample",
            "--built",
            file("b.csv", "engine,towbar\npetrol,true\n"),
            "--where",
            "engine = electric and towbar");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).contains("no_product");
    assertThat(run.err().replace(folder.toString(), "")).doesNotContain("100");
  }

  @Test
  void theFilterDoesNotFillInWhatABuiltProductLeavesOpen() throws IOException {
    Run run =
        onVan(
            "sample",
            "--built",
            file("b.csv", "engine,towbar\npetrol,\ndiesel,true\n"),
            "--where",
            "towbar");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).contains("engine = petrol and towbar").doesNotContain("diesel");
    assertThat(run.err()).contains("b.csv:2:1: the row leaves open");
  }

  @Test
  void minimizeAddsToBuiltProductsAndIsRefusedInAnAudit() throws IOException {
    Path built = file("b.csv", "engine,towbar\npetrol,true\n");
    assertThat(onVan("sample", "--built", built, "--minimize", "price").out())
        .startsWith("engine,towbar,price,days\n")
        .contains("diesel,true,115.00")
        .doesNotContain("petrol,true");
    assertThat(onVan("sample", "--built", built, "--minimize", "price", "--audit").exit())
        .isEqualTo(2);
  }

  @Test
  void lintDoesNotBlameTheModelForWhatTheFilterRulesOut() throws IOException {
    Run run = onVan("lint", "--where", "towbar and engine != diesel");
    assertThat(run.out().lines().skip(1))
        .map(row -> row.substring(0, row.indexOf(",1,")))
        .containsExactly("dead_value,engine = electric", "dead_amount,price: engine = electric");
  }

  @Test
  void aReleaseThatOnlyChangesAPriceSaysSo() throws IOException {
    assertThat(onVan("diff", file("new.vs", VAN.replace("towbar: 5", "towbar: 6"))).out())
        .contains("amount_changed,price", "6 when towbar; was 5 when towbar");
    assertThat(onVan("diff", file("same.vs", VAN.replace("towbar: 5", "towbar: 5.000"))).out())
        .doesNotContain("amount_");
  }

  @Test
  void anEmptyDayIsAnError() throws IOException {
    assertThat(onVan("diff", file("new.vs", VAN), "--since", "").err())
        .contains("--since: the day is empty");
  }
}

package dev.variscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Order books, differences, slices and products on a model with dates. */
class DaysTest extends InFolder {
  private static final String[] RANGE = {
    "variable market: DE, BR",
    "variable fuel: diesel, gas",
    "variable cab: day, sleeper",
    "rule \"Gas in Brazil\": fuel = gas -> market = BR or cab = sleeper",
    "attribute price",
    "  fuel = gas: 9",
    "rule \"Diesel ends\" from 2027-01-01: fuel != diesel"
  };

  private String model;

  @BeforeEach
  void writeModel() {
    model = file("m.vs", RANGE);
  }

  private String changed(String text, String other) {
    return file("next.vs", String.join("\n", RANGE).replace(text, other));
  }

  @Test
  void anOrderIsJudgedOnItsOwnDayAndCountsItsUnits() {
    String book =
        file(
            "o.csv",
            "Order no,Build date,Qty,fuel",
            "A,2026-12-31,2,diesel",
            "B,2027-03-01,5,diesel",
            "C,,,diesel");
    Run run = csv("check", model, "--orders", book, "--explain");
    assertThat(run.out().lines())
        .containsExactly(
            "request,result,Order no,Build date,Qty,reason",
            "1,valid,A,2026-12-31,2,",
            "2,invalid,B,2027-03-01,5,\"fuel = diesel on 2027-03-01 is ruled out by \"\"Diesel ends\"\"\"",
            "3,valid,C,,,");
    assertThat(run.err())
        .contains(
            "took \"Build date\" as date, \"Qty\" as quantity",
            "o.csv:4:1: this and any other order without a day")
        .endsWith(
            "orders 3, valid 2, invalid 1, errors 0; units 8, valid 3, invalid 5, errors 0\n");
    Run overridden = csv("check", model, "--orders", book, "--on", "2026-01-01");
    assertThat(overridden.exit()).isZero();
    assertThat(overridden.err()).contains("not on its own day");
    assertThat(run("report", file("r.yaml", "model: m.vs", "orders: o.csv")).out())
        .contains("orders 3, not valid 1");
  }

  @Test
  void anUnclearDayIsNamedAndAFlagSettlesIt() {
    String book = file("o.csv", "Order date,Delivery date,fuel", "2026-11-01,2027-03-01,diesel");
    assertThat(csv("check", model, "--orders", book).err())
        .contains("unclear", "\"Order date\" or in \"Delivery date\"", "--date");
    assertThat(csv("check", model, "--orders", book, "--date", "delivery date").exit())
        .isEqualTo(1);
    assertThat(
            run("report", file("r.yaml", "model: m.vs", "orders: o.csv", "date: Delivery date"))
                .exit())
        .isEqualTo(1);
    assertThat(csv("check", model, "--orders", book, "--date", "Delivery dat").err())
        .contains("no column \"Delivery dat\"; did you mean");
    assertThat(
            run("report", file("r.yaml", "model: m.vs", "orders: o.csv", "quantity: Stk")).exit())
        .isEqualTo(2);
  }

  @Test
  void everyBadCellIsNamedAndARetiredValueIsRepaired() {
    Run run =
        csv(
            "check",
            model,
            "--orders",
            file(
                "o.csv",
                "Date,Qty,market,fuel,cab",
                "soon,1.5,FR,gas,day",
                "2027-03-01,1,DE,petrol,sleeper"),
            "--repair");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err())
        .contains(
            "o.csv:2:1: expected a day", "o.csv:2:2: expected a whole number", "o.csv:2:3: \"FR\"");
    assertThat(run.out()).contains("2,error,2027-03-01,1,1,fuel: petrol -> gas");
    assertThat(
            csv("repair", model, "--where", "fuel = petrol and cab = sleeper", "--on", "2027-03-01")
                .out())
        .isEqualTo("variable,from,to\nfuel,petrol,gas\n");
    assertThat(
            csv("repair", model, "--where", "fuel = petrol and cab = day or cab = sleeper").exit())
        .isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"market,cab: day -> sleeper", "cab,market: DE -> BR"})
  void aRepairLeavesTheFixedVariables(String fixed, String change) {
    assertThat(
            csv(
                    "check",
                    model,
                    "--orders",
                    file("o.csv", "market,fuel,cab", "DE,gas,day"),
                    "--on",
                    "2027-03-01",
                    "--repair",
                    "--fixed",
                    fixed)
                .out())
        .endsWith(change + "\n");
    assertThat(
            csv(
                    "repair",
                    model,
                    "--where",
                    "market = DE and fuel = gas and cab = day",
                    "--fixed",
                    fixed + ",fuel")
                .out())
        .endsWith(change.replaceAll(": | -> ", ",") + ",always\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "best --minimize price",
        "sample --strength 2",
        "sample --uniform 9",
        "list --scope fuel --witness"
      })
  void productsSayTheirDaysAndAreReadBackAsOrders(String command) throws IOException {
    Path written = folder.resolve("products.csv");
    Run.of(command.split(" ", -1), model, "-o", written);
    assertThat(Files.readAllLines(written).stream().skip(1))
        .anyMatch(row -> row.contains("diesel"))
        .allMatch(row -> row.endsWith(row.contains("diesel") ? ",until 2026-12-31" : ",always"));
    assertThat(csv("check", model, "--orders", written).exit()).isZero();
  }

  @Test
  void aCombinationOnOtherDaysIsADifference() {
    Run run = csv("diff", model, changed("2027-01-01", "2026-08-01"), "--scope", "fuel");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out())
        .isEqualTo("change,fuel,days\nredated,diesel,until 2026-07-31 (was until 2026-12-31)\n");
  }

  @Test
  void aNameOfOneVersionIsAnOrdinaryDifference() {
    String next = changed("day, sleeper", "day, sleeper, high\nvariable crane");
    assertThat(csv("diff", model, next, "--scope", "cab", "--where", "cab = high").out())
        .isEqualTo("change,cab\nadded,high\n");
    assertThat(csv("diff", next, model, "--scope", "crane").out())
        .isEqualTo("change,crane\nremoved,false\nremoved,true\n");
    assertThat(
            csv("diff", model, next, "--scope", "market", "--where", "crane and market = DE").out())
        .isEqualTo("change,market\nadded,DE\n");
    assertThat(csv("diff", model, next, "--scope", "crate").err())
        .contains("--scope: unknown variable");
  }

  @Test
  void aSliceKeepsItsDates() {
    String slice =
        file(
            "s.vs",
            run("convert", model, "--slice", "--scope", "fuel,cab", "--where", "market = DE")
                .out());
    assertThat(run("count", slice, "--on", "2026-12-31").out()).isEqualTo("3\n");
    assertThat(run("count", slice, "--on", "2027-01-01").out()).isEqualTo("1\n");
  }

  @Test
  void aDesignThatHasEndedIsReported() {
    Run run =
        run(
            "cover",
            model,
            "--scope",
            "fuel",
            "--designs",
            file("d.csv", "part,fuel", "A,diesel", "B,gas"),
            "--on",
            "2027-03-01");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).contains("unbuildable", "no product fits it on 2027-03-01");
  }

  @Test
  void valuesSaysWhyASpanHasNoCounts() {
    assertThat(run("values", model, "--on", "2026-01-01..2027-06-01").err())
        .contains("are not counted");
  }

  @Test
  void theReasonIsTheRuleThatTheOrderBreaks() {
    String chain =
        file(
            "c.vs",
            "variable a\nvariable b\nvariable c\nvariable d",
            "rule one: a -> b",
            "rule two: b -> c",
            "rule three: c -> d",
            "rule Prune: not d");
    assertThat(
            csv("check", chain, "--orders", file("o.csv", "a,d", "true,true"), "--explain").out())
        .endsWith("\"d is ruled out by \"\"Prune\"\"\"\n");
  }
}

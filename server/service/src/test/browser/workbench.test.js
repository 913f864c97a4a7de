import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import {
  drop,
  executablePath,
  lines,
  press,
  rows,
  run,
  sample,
  save,
  scratch,
  settled,
  shot,
  stage,
  start,
  visit,
} from "./harness.js";

describe("the workbench", { skip: executablePath ? false : "chromium is not on the PATH" }, () => {
  const shared = stage();
  const { on } = shared;
  const chip = (page, look, label) => page.locator(`.${look}[aria-label="${label}"]`);

  it("offers no dead end, and applies a repair", () =>
    on("model=truck&scope=cab&scope=engine&where=application&is=refuse&where=cab&is=day", async (page) => {
      await chip(page, "ruled-out", "cab = sleeper").click();
      await page.getByText("if you change application from refuse").waitFor();
      await shot(page, "repair");
      await press(page, "Apply the repair");
      assert.match((await rows(page, "valid"))[0], /^sleeper,/);
    }));

  it("shows prices, and the cheapest product", () =>
    on("model=truck&scope=cab&scope=engine&scope=gearbox&where=application&is=long_haul", async (page) => {
      const best = lines(
        run("variscope best truck --minimize price --where 'application = long_haul'", shared.server.address),
      );
      const price = Number(best[0].split(",")[0]).toLocaleString("en-US");
      await chip(page, "chosen", "application = long_haul").locator(`[data-from="${price}"]`).waitFor();
      await shot(page, "prices");
      await press(page, "Cheapest product");
      await page.locator(".total").getByText(price).waitFor();
      await shot(page, "cheapest");
    }));

  it("filters by a range, an exclusion and a typed condition", () =>
    on("model=truck&scope=power&attribute=-", async (page) => {
      await press(page, "More on power");
      await page.getByLabel("From").fill("420");
      await page.getByLabel("to", { exact: true }).fill("540");
      await shot(page, "range");
      await press(page, "Only these");
      assert.deepEqual(await rows(page, "4 valid"), ["420", "460", "500", "540"]);
      await press(page, "More on fuel");
      await page.getByRole("checkbox", { name: "diesel" }).check();
      await press(page, "All but these");
      await page.fill("#condition", "engine != G");
      assert.equal(await page.locator("#completions option").getAttribute("value"), "engine != G13");
      await page.fill("#condition", "engine != G13");
      await page.keyboard.press("Enter");
      assert.deepEqual(
        await rows(page, "3 valid"),
        lines(run(await page.textContent("#command"), shared.server.address)),
      );
      await shot(page, "filters");
    }));

  it("shows possible values before impossible ones, and keeps the view on another release", () =>
    on("", async (page) => {
      await drop(page, "m.vs", "variable a: 70..99\nvariable b\nrule r: b -> a > 90\n");
      await press(page, "a in scope");
      await press(page, "b = true");
      await settled(page);
      await chip(page, "value", "a = 95").waitFor();
      await drop(page, "m2.vs", "variable a: 70..99\nvariable b\nrule r: b -> a > 97\n");
      assert.deepEqual(await rows(page, "2 valid"), ["98", "99"]);
    }));

  it("shows a feature model as a tree, and searches in it", () =>
    on("", async (page) => {
      await drop(
        page,
        "m.uvl",
        "features\n  Car\n    mandatory\n      Engine\n        alternative\n          Petrol\n          Electric\n    optional\n      Roof\n",
      );
      await press(page, "Features of Engine");
      await page.locator(".variable", { hasText: "Petrol" }).getByText("one of").waitFor();
      await shot(page, "tree");
      await page.fill("#search", "electric");
      await settled(page);
      assert.deepEqual((await page.locator(".variable .name").allTextContents()).slice(0, 3), [
        "Car",
        "Engine",
        "Electric",
      ]);
    }));

  it("shows the rules of a variable, the model's health and a release", () =>
    on("model=truck", async (page) => {
      await press(page, "More on tyres");
      await press(page, "Show its rules");
      await page.locator("#count").getByText("rules on tyres").waitFor();
      await page.getByRole("heading", { name: "Tyres unfit for the application" }).waitFor();
      await shot(page, "rules");
      await press(page, "Health");
      await page.getByText("Because of 2 rules").click();
      await shot(page, "health");
      await press(page, "Release");
      await page.selectOption("#baseline", "truck@1");
      await page.getByText("Some products are new, and some are gone").waitFor();
      await shot(page, "release");
    }));

  it("checks dropped parts, orders and designs, and saves a report of them", () =>
    on("model=truck&scope=cab&scope=engine", async (page) => {
      await press(page, "Tables");
      await page.getByText("Drop a table of parts").waitFor();
      await drop(page, "parts.csv", sample("truck-parts.csv"));
      await page.getByText("Engine cover: EC-21").waitFor();
      await shot(page, "parts");
      await press(page, "Orders");
      await drop(page, "orders.csv", sample("truck-orders.csv"));
      await page.locator(".findings li").getByText("SO-4102").waitFor();
      await press(page, "Designs");
      await drop(page, "mounts.csv", sample("truck-mounts.csv"));
      assert.match((await rows(page, "missing"))[0], /^missing/);
      assert.match(readFileSync(await save(page, "Save report"), "utf8"), /EC-21.*SO-4102.*Coverage/s);
    }));

  it("makes a sample, in a narrow window too", () =>
    on(
      "model=truck&scope=cab&scope=engine&tab=sample",
      async (page) => {
        await rows(page, "22 products");
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 380);
        await shot(page, "sample-narrow");
        assert.equal(lines(readFileSync(await save(page, "Save CSV"), "utf8")).length, 22);
      },
      { width: 380, height: 700 },
    ));

  it("shows a timeline and one day, and follows the edits of a file", async () => {
    const file = join(scratch, "dated.vs");
    const text =
      'variable engine: diesel, petrol, electric\nrule "Electric starts" until 2026-08-31: engine != electric\nrule "Diesel ends" from 2027-01-01: engine != diesel\n';
    writeFileSync(file, text);
    const single = await start(["explore", file, "--no-open"]);
    await visit(shared.browser, `${single.url}&scope=engine&mode=periods`, async (page) => {
      await page.getByRole("img", { name: "until 2026-12-31" }).first().waitFor();
      await shot(page, "timeline");
      await press(page, "All rows");
      await page.fill("#on", "2027-02-01");
      assert.deepEqual(await rows(page, "2 valid"), ["petrol", "electric"]);
      writeFileSync(file, `${text}rule bad: engine = steam\n`);
      await page.locator("#problem").getByText("dated.vs:4:").waitFor();
      await shot(page, "edit-error");
      writeFileSync(file, `${text}rule good: engine != petrol\n`);
      assert.deepEqual(await rows(page, "1 valid"), ["electric"]);
      assert.equal(await page.locator("#problem").isVisible(), false);
    }).finally(single.stop);
  });
});

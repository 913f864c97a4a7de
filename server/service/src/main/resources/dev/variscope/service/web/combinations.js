// The count, the rows or the heat map of a scope.
import { call } from "./api.js";
import { demand } from "./audits.js";
import { showCheapest, showConflict, showProduct } from "./details.js";
import { button, byId, notice } from "./dom.js";
import { figure } from "./figure.js";
import { grid } from "./grid.js";
import { combinations, findings, MOST_FINDINGS, some } from "./tables.js";
import { timeline } from "./timeline.js";
import { baselineOf, queryOf, rangesOf } from "./view.js";

/** @typedef {import("./answer.js").Question} Question */

const MOST_VALUES = 200;

/** @param {import("./view.js").View} view */
function noProduct(view) {
  return notice(
    "No product satisfies this filter",
    button("Show why", () => showConflict("Why is there no product?", view, []), "primary"),
  );
}

/** @type {Question} */
async function withoutScope(_model, view, signal) {
  const { valid, verdict } = await call("QueryService/Check", { query: queryOf(view) }, signal);
  /** @param {string} text */
  const say = (text) => signal.aborted || byId("count").replaceChildren(text);
  say("Counting the products…");
  // A model that does not compile may never give this count, so nothing waits for it.
  call("QueryService/CountCombinations", { query: queryOf(view) }, signal).then(
    ({ count }) => say(some(count, "product")),
    () => say("The products could not be counted, but a scope can be"),
  );
  return {
    content: valid
      ? notice(
          "Choose your scope",
          "Add the variables that you care about with “+ Scope”, and see exactly which of their combinations can be built.",
        )
      : noProduct(view),
    verdict,
    command: { verb: "count" },
  };
}

/** @type {Question} */
async function pairs(model, view, signal) {
  const values = [...model.variables, ...model.derivedVariables].reduce(
    (sum, variable) => sum + (view.scope.includes(variable.name) ? variable.values.length : 0),
    0,
  );
  if (view.scope.length < 2 || values > MOST_VALUES) {
    return {
      content: notice(
        "No heat map for this scope",
        `It needs at least two variables, with at most ${MOST_VALUES} values in all.`,
      ),
    };
  }
  const query = queryOf(view, view.scope);
  const { count, verdict } = await call("QueryService/CountCombinations", { query }, signal);
  return {
    summary: some(count, "valid combination"),
    verdict,
    content: await figure({ pairs: { query } }, signal),
    download: { question: { pairs: { query } }, rows: BigInt(values * values), columns: 5 },
    command: { verb: "list", scope: view.scope },
  };
}

/** @type {Question} */
async function rows(model, view, signal) {
  const { mode, scope } = view;
  if (mode === "diff" && !baselineOf(view).baseline) {
    return {
      content: notice(
        "Choose a release or a day to compare with",
        "The combinations that were added and removed since then appear here.",
      ),
    };
  }
  const paged = mode === "rows" || mode === "invalid";
  const ranges = mode === "rows" ? rangesOf(view, model) : [];
  const table = paged ? await combinations(view, ranges, signal) : await findings(view, MOST_FINDINGS, signal);
  /** @param {string[]} row */
  const pick = (row) => {
    const wanted = scope.map((variable, at) => ({ variable, values: [row[at]] }));
    if (mode === "invalid") {
      // The row may be invalid only because of a choice on its own variables, so those stay.
      return showConflict("Why can this not be built?", view, wanted, true);
    }
    return ranges.length > 0 ? showCheapest(view, wanted, ranges[0]) : showProduct(view, wanted);
  };
  const hint =
    { rows: "Click a row to see a whole product.", invalid: "Click a row to see why.", compact: "* is any value." }[
      mode
    ] ?? "";
  const none =
    { diff: notice("No difference in this scope"), invalid: notice("Every combination can be built") }[mode] ??
    noProduct(view);
  return {
    summary: table.summary,
    verdict: table.verdict,
    content:
      table.count === 0n
        ? none
        : grid(table, { first: view.row, hint, marked: mode === "diff", pick: paged ? pick : undefined }, signal),
    download: table.download,
    reported: !paged,
    command: {
      verb: mode === "diff" ? "diff" : "list",
      scope,
      flags:
        { compact: ["--compact"], invalid: ["--invalid", "--within"] }[mode] ??
        ranges.flatMap((name) => ["--range", name]),
      baseline: table.baseline,
    },
  };
}

/** @type {Question} */
export function ofScope(model, view, signal) {
  return (
    view.mode === "demand"
      ? demand
      : view.scope.length === 0
        ? withoutScope
        : ({ pairs, periods: timeline }[view.mode] ?? rows)
  )(model, view, signal);
}

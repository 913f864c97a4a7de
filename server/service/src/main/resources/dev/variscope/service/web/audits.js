// A dropped table of parts, orders or designs held against the model, and samples.
import { file } from "./api.js";
import { button, byId, el, notice, switches } from "./dom.js";
import { findingsOf } from "./findings.js";
import { grid } from "./grid.js";
import { held, some } from "./tables.js";
import { go, queryOf, rangesOf } from "./view.js";

/** @typedef {{fileName: string, content: string}} TableFile */

const KINDS = { parts: "Parts", orders: "Orders", designs: "Designs" };
/** @type {Record<string, string>} */
const NEEDS = {
  parts: "A bill of materials has the columns position, part and usage.",
  orders: "An order book has a column for each variable that is chosen, and labels such as Order no.",
  designs: "A table of designs has a column for each variable of the scope.",
};
const SAMPLES = { 1: "Every value", 2: "Every pair", 3: "Every triple", uniform: "100 at random" };

/** The last table of each kind. An address cannot hold a file. @type {Map<string, TableFile>} */
export const dropped = new Map();

/** @param {import("./view.js").View} view */
export function kindOf(view) {
  return Object.hasOwn(KINDS, view.subject) ? view.subject : "parts";
}

/**
 * The table that the server writes for a question, with its facts.
 * @param {Api.Question} question
 * @param {string} none what to say of an empty one
 * @param {AbortSignal} signal
 */
async function written(question, none, signal) {
  const facts = JSON.parse(await (await file({ ...question, format: "DOCUMENT_FORMAT_JSON" }, signal)).text());
  /** @type {string[]} */
  const columns = facts.columns;
  const rows = facts.rows.map((/** @type {Record<string, unknown>} */ row) =>
    columns.map((name) => (Object.hasOwn(row, name) ? [row[name]].flat().join(", ") : "")),
  );
  const download = { question, rows: BigInt(rows.length), columns: columns.length };
  const table = { summary: "", columns, complete: facts.complete, download, ...held(rows) };
  return {
    facts,
    download,
    content: rows.length === 0 ? notice(none) : grid(table, { first: 0n, hint: "", marked: false }, signal),
  };
}

/** @type {import("./answer.js").Question} */
export async function table(_model, view, signal) {
  const kind = kindOf(view);
  const given = dropped.get(kind);
  const query = queryOf(view);
  if (!given) {
    return {
      content: notice(
        `Drop a table of ${kind} here`,
        NEEDS[kind],
        button("Choose a table…", () => byId("table-file").click(), "primary"),
      ),
    };
  }
  const name = given.fileName.replace(/^-/, "./-");
  if (kind === "parts") {
    return {
      ...(await findingsOf("QueryService/CheckParts", "parts", { query, parts: given }, signal)),
      command: { verb: "bom", flags: ["--parts", name] },
    };
  }
  if (kind === "orders") {
    const answer = await written({ orders: { query, table: given } }, "Every order can be built", signal);
    return {
      ...answer,
      summary: `${answer.facts.faultyCount} of ${some(answer.facts.orderCount, "order")} not valid`,
      command: { verb: "check", flags: ["--requests", name, "--explain", "--repair"] },
    };
  }
  if (view.scope.length === 0) {
    return { content: notice("Choose the scope that the designs are to cover") };
  }
  const answer = await written(
    { cover: { query: queryOf(view, view.scope), table: given, overlaps: true, compact: true } },
    "The designs cover every combination once",
    signal,
  );
  const { missingCount, unbuildableCount, overlappingCount } = answer.facts;
  return {
    ...answer,
    summary: `${missingCount} missing, ${overlappingCount} overlapping, ${unbuildableCount} unbuildable`,
    command: { verb: "cover", scope: view.scope, flags: ["--designs", name, "--overlaps", "--compact"] },
  };
}

/** @param {import("./view.js").View} view */
function sampleOf(view) {
  return Object.hasOwn(SAMPLES, view.subject) ? view.subject : "2";
}

/** @type {import("./answer.js").Question} */
export async function sample(model, view, signal) {
  const kind = sampleOf(view);
  const [minimize] = rangesOf(view, model);
  const wanted = kind === "uniform" ? { uniformCount: 100 } : { strength: Number(kind), minimize };
  const flags =
    kind === "uniform" ? ["--uniform", "100"] : ["--strength", kind, ...(minimize ? ["--minimize", minimize] : [])];
  const answer = await written(
    { sample: { query: queryOf(view, view.scope), ...wanted } },
    "No product satisfies this filter",
    signal,
  );
  const { rows, bound } = answer.facts;
  return {
    ...answer,
    summary:
      some(rows.length, kind === "uniform" ? "draw" : "product") + (bound ? ` (at least ${bound} are needed)` : ""),
    command: { verb: "sample", scope: view.scope, flags },
  };
}

/** The switches of the tabs of this module. @param {import("./view.js").View} view */
export function auditSwitches(view) {
  /** @param {string} subject */
  const choose = (subject) => go({ subject });
  if (view.tab === "sample") {
    return switches(SAMPLES, sampleOf(view), choose);
  }
  const given = dropped.get(kindOf(view));
  const other = el(
    "button",
    { type: "button", title: "Choose another table", click: () => byId("table-file").click() },
    `${given?.fileName}…`,
  );
  return view.tab === "tables" ? [...(given ? [other] : []), ...switches(KINDS, kindOf(view), choose)] : [];
}

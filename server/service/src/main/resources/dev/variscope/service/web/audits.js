// A dropped table of parts, orders or designs held against the model, and samples.
import { file } from "./api.js";
import { assemblies } from "./assemblies.js";
import { button, byId, digits, el, notice, sheet, switches } from "./dom.js";
import { cards, findingsOf } from "./findings.js";
import { grid } from "./grid.js";
import { isVariable, labelOf, nameOf } from "./names.js";
import { withRoles } from "./roles.js";
import { held, some } from "./tables.js";
import { dropped, flagsOf, go, queryOf, rangesOf, rolesOf } from "./view.js";

/** @typedef {import("./answer.js").Question} Question */
/** @typedef {import("./view.js").View} View */

const SUBJECTS = {
  parts: "Parts",
  assemblies: "Assemblies",
  demand: "Parts demand",
  orders: "Orders",
  designs: "Designs",
};
/** @type {Record<string, string>} */
const NEEDS = {
  parts: "A bill of materials has the columns position, part and usage.",
  orders: "An order book has a column for each variable that is chosen, and labels such as Order no.",
  designs: "A table of designs has a column for each variable of the scope.",
};
const SAMPLES = { 1: "Every value", 2: "Every pair", 3: "Every triple", uniform: "100 at random" };
const COUNTS = /^(count|orders|share|cumulative|quantity|open_orders)_*$/;

/** @param {View} view */
function subjectOf(view) {
  return Object.hasOwn(SUBJECTS, view.subject) ? view.subject : "parts";
}

/** The kind of table that the view shows, or still needs. @param {View} view */
export function kindOf(view) {
  const subject = subjectOf(view);
  return Object.hasOwn(NEEDS, subject) ? subject : subject === "demand" && dropped.has("parts") ? "orders" : "parts";
}

/** A cell of a document: a text, a set of values, or a share. @param {string} column @param {unknown} cell */
function textOf(column, cell) {
  if (Array.isArray(cell)) {
    return cell.map((value) => labelOf(column, value)).join(", ");
  }
  return typeof cell === "number" && /^(share|cumulative)/.test(column) ? `${(100 * cell).toFixed(1)}%` : String(cell);
}

/**
 * The table that the server writes for a question, with its facts.
 * @param {Api.Question} question
 * @param {string} none what to say of an empty one
 * @param {AbortSignal} signal
 * @param {string[]} [attributes] the columns of amounts, besides those of counts
 */
async function written(question, none, signal, attributes = []) {
  const facts = JSON.parse(await (await file({ ...question, format: "DOCUMENT_FORMAT_JSON" }, signal)).text());
  /** @type {{columns: string[], rows: Record<string, unknown>[], notes?: string[], warnings?: string[]}} */
  const { columns, rows: objects, notes = [], warnings = [] } = facts;
  const rows = objects.map((row) => columns.map((name) => (Object.hasOwn(row, name) ? textOf(name, row[name]) : "")));
  const download = { question, rows: BigInt(rows.length), columns: columns.length };
  const amounts = [...columns.keys()].filter(
    (at) => !isVariable(columns[at]) && (COUNTS.test(columns[at]) || attributes.includes(columns[at])),
  );
  const table = { summary: "", columns, amounts, complete: facts.complete, download, ...held(rows) };
  return {
    facts,
    rows,
    download,
    verdict: {
      notes: notes.map((text) => ({ text, severity: warnings.includes(text) ? "SEVERITY_WARNING" : "SEVERITY_INFO" })),
    },
    content: rows.length === 0 ? notice(none) : grid(table, { first: 0n, hint: "", marked: false }, signal),
  };
}

/** @type {Question} */
async function parts(_model, view, signal) {
  const listParts = view.subject === "assemblies";
  const request = { query: queryOf(view), parts: dropped.get("parts")?.file, listParts };
  const answer = await findingsOf("QueryService/CheckParts", "parts", request, signal);
  const command = { verb: "bom", flags: [...flagsOf("--parts", "parts"), ...(listParts ? ["--list"] : [])] };
  if (!listParts) {
    return { ...answer, command };
  }
  const found = answer.found.filter(({ kind }) => kind === "KIND_CERTAIN" || kind === "KIND_POSSIBLE");
  const summary = `${some(String(new Set(found.map((one) => one.parts[0])).size), "part")}; ${answer.summary} under Parts`;
  return { ...answer, summary, content: sheet(assemblies(found)), reported: false, command };
}

/** @param {string[]} columns @param {string[]} row its line, its result, its labels, and then its reason, changes and repair */
function orderCard(columns, row) {
  const [reason, , repair] = row.slice(-3);
  const labels = row.slice(2, -3).map((label, at) => label && `${columns[2 + at]}: ${label}`);
  return el(
    "li",
    {},
    el("strong", {}, [`Line ${row[0]}`, ...labels].filter(Boolean).join(" · ")),
    el("p", {}, el("span", { class: "bad" }, row[1]), ` ${reason}`),
    ...(repair ? [el("p", { class: "repair" }, `Repair: ${repair}`)] : []),
  );
}

/** @param {View} view @param {import("./view.js").Dropped} book @param {AbortSignal} signal */
async function orders(view, book, signal) {
  const question = { orders: { query: { ...queryOf(view), columnRoles: rolesOf(book) }, table: book.file } };
  const { facts, rows, content, ...answer } = await written(question, "Every order can be built", signal);
  return {
    ...answer,
    summary: `${digits(facts.faultyCount)} of ${some(facts.orderCount, "order")} not valid`,
    content: rows.length === 0 ? content : sheet(...cards(rows, (row) => orderCard(facts.columns, row))),
    reported: true,
    command: { verb: "check", flags: [...flagsOf("--orders", "orders"), "--explain", "--repair"] },
  };
}

/** The take rates of the scope or of all values, or under Tables the demand for parts. @type {Question} */
export function demand(_model, view, signal) {
  const book = /** @type {import("./view.js").Dropped} */ (dropped.get("orders"));
  const ofParts = view.tab === "tables";
  const scope = ofParts ? [] : view.scope;
  const query = { ...queryOf(view, scope), columnRoles: rolesOf(book) };
  const options = ofParts ? { parts: dropped.get("parts")?.file } : { compact: true };
  async function question() {
    const answer = await written({ demand: { query, orders: book.file, options } }, "No order can be built", signal);
    const { unitCount, neverOrderedCount: never } = answer.facts;
    for (const row of ofParts || scope.length > 0 ? [] : answer.rows) {
      row.splice(0, 2, nameOf(row[0]), labelOf(row[0], row[1]));
    }
    const flags = [...flagsOf("--orders", "orders"), ...(ofParts ? flagsOf("--parts", "parts") : ["--compact"])];
    return {
      ...answer,
      summary: `${some(unitCount, "unit")}${never ? `; ${some(never, "combination")} never ordered` : ""}`,
      command: { verb: "demand", scope, flags },
    };
  }
  return withRoles(view, book, question, signal);
}

/** @type {Question} */
async function designs(_model, view, signal) {
  if (view.scope.length === 0) {
    return { content: notice("Choose the scope that the designs are to cover") };
  }
  const answer = await written(
    { cover: { query: queryOf(view, view.scope), table: dropped.get("designs")?.file, overlaps: true, compact: true } },
    "The designs cover every combination once",
    signal,
  );
  const { missingCount, unbuildableCount, overlappingCount } = answer.facts;
  return {
    ...answer,
    summary: `${digits(missingCount)} missing, ${digits(overlappingCount)} overlapping, ${digits(unbuildableCount)} unbuildable`,
    reported: true,
    command: {
      verb: "cover",
      scope: view.scope,
      flags: [...flagsOf("--designs", "designs"), "--overlaps", "--compact"],
    },
  };
}

/** @type {Question} */
export async function table(model, view, signal) {
  const kind = kindOf(view);
  const given = dropped.get(kind);
  if (!given) {
    const choose = button("Choose a table…", () => byId("table-file").click(), "primary");
    return { content: notice(`Drop a table of ${kind} here`, NEEDS[kind], choose) };
  }
  return view.subject === "orders"
    ? withRoles(view, given, () => orders(view, given, signal), signal)
    : ({ designs, demand }[view.subject] ?? parts)(model, view, signal);
}

/** @param {View} view */
function sampleOf(view) {
  return Object.hasOwn(SAMPLES, view.subject) ? view.subject : "2";
}

/** @type {Question} */
export async function sample(model, view, signal) {
  const kind = sampleOf(view);
  const [minimize] = rangesOf(view, model);
  const wanted = kind === "uniform" ? { uniformCount: 100 } : { strength: Number(kind), minimize };
  const flags =
    kind === "uniform" ? ["--uniform", "100"] : ["--strength", kind, ...(minimize ? ["--minimize", minimize] : [])];
  const question = { sample: { query: queryOf(view, view.scope), ...wanted } };
  const answer = await written(question, "No product satisfies this filter", signal, model.attributes);
  const { rows, bound } = answer.facts;
  return {
    ...answer,
    summary:
      some(rows.length, kind === "uniform" ? "draw" : "product") +
      (bound ? ` (at least ${digits(bound)} are needed)` : ""),
    command: { verb: "sample", scope: view.scope, flags },
  };
}

/** The switches of the tabs of this module. @param {View} view */
export function auditSwitches(view) {
  /** @param {string} subject */
  const choose = (subject) => go({ subject });
  if (view.tab === "sample") {
    return switches(SAMPLES, sampleOf(view), choose);
  }
  const other = dropped.has(kindOf(view)) ? [button("Another table…", () => byId("table-file").click())] : [];
  return view.tab === "tables" ? [...other, ...switches(SUBJECTS, subjectOf(view), choose)] : [];
}

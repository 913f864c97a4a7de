// Findings in a model, a release or a bill of materials, as a list for each kind.
import { parts } from "./api.js";
import { button, digits, el, notice } from "./dom.js";
import { ruleText } from "./rules.js";
import { some } from "./tables.js";
import { go, queryOf } from "./view.js";

/** @typedef {{kind: string, subject: string, parts: string[], places: string[], when: string[], days: string[], rules: import("./rules.js").Rule[], detail: string, quantity: string}} Finding */

const PAGE = 50;
const HARMLESS = /CERTAIN|POSSIBLE$|REWORDED|RENAMED|SCOPE|ADDED/;

/** @param {Finding} finding */
function card({ kind, subject, parts: names, places, when, days, rules, detail, quantity }) {
  const title = [subject, names.join(" and ")].filter(Boolean).join(": ") + (quantity ? ` × ${quantity}` : "");
  return el(
    "li",
    {},
    el("strong", {}, title),
    " ",
    el("small", { class: "quiet" }, places.join(", ")),
    ...(kind === "KIND_SCOPE"
      ? [" ", button("Compare", () => go({ tab: "combinations", mode: "diff", scope: subject.split(",") }), "add")]
      : [detail, ...days].filter(Boolean).map((text) => el("p", {}, text))),
    ...when.map((condition) => el("p", {}, "when ", el("code", {}, condition))),
    ...(rules.length > 0
      ? [
          el(
            "details",
            {},
            el("summary", {}, `Because of ${some(String(rules.length), "rule")}`),
            ...rules.map(ruleText),
          ),
        ]
      : []),
  );
}

/** @param {string} kind @param {Finding[]} found */
function section(kind, found) {
  const list = el("ul", { class: "findings" });
  const more = button("Show more", () => extend());
  function extend() {
    list.append(...found.slice(list.children.length, list.children.length + PAGE).map(card));
    more.hidden = list.children.length === found.length;
  }
  extend();
  const title = kind[5] + kind.slice(6).toLowerCase().replaceAll("_", " ");
  const look = HARMLESS.test(kind) && kind !== "KIND_NOW_IMPOSSIBLE" ? "" : "bad";
  return el(
    "details",
    { class: "kind", open: found.length <= 12 },
    el("summary", {}, el("span", { class: look }, title), ` ${digits(found.length)}`),
    list,
    more,
  );
}

/**
 * @param {string} method
 * @param {string} question its name in a WriteTableRequest
 * @param {object} request
 * @param {AbortSignal} signal
 */
export async function findingsOf(method, question, request, signal) {
  const { header, batches } = await parts(`QueryService/${method}`, request, signal);
  /** @type {Finding[]} */
  const found = batches.flatMap((batch) => batch.findings);
  const notes = [...header.warnings, ...header.notes].map((note) => el("p", { class: "quiet" }, `Note: ${note}`));
  const kinds = header.counts.map((/** @type {{kind: string}} */ { kind }) =>
    section(
      kind,
      found.filter((one) => one.kind === kind),
    ),
  );
  return {
    header,
    summary: some(String(found.length), "finding"),
    content: el(
      "div",
      { class: "scroller sheet", tabindex: "0" },
      ...notes,
      ...(found.length > 0 ? kinds : [notice("Nothing was found")]),
    ),
    download: { question: { [question]: request }, rows: BigInt(found.length), columns: 10 },
  };
}

/** @type {import("./answer.js").Question} */
export async function health(_model, view, signal) {
  return { ...(await findingsOf("Lint", "lint", { query: queryOf(view) }, signal)), command: { verb: "lint" } };
}

/** @type {Record<string, string>} */
const VERDICTS = {
  same: "The products are the same",
  fewer: "Some products are gone",
  more: "There are new products",
  both: "Some products are new, and some are gone",
  unknown: "The products could not be compared",
};

/** @type {import("./answer.js").Question} */
export async function release(_model, view, signal) {
  if (!view.baseline) {
    return {
      content: notice("Choose an earlier release", "Its edits appear here, with what they mean for the products."),
    };
  }
  const answer = await findingsOf("DiffRelease", "release", { query: queryOf(view), baseline: view.baseline }, signal);
  return {
    ...answer,
    summary: VERDICTS[answer.header.products],
    command: { verb: "diff", baseline: answer.header.baseline },
  };
}

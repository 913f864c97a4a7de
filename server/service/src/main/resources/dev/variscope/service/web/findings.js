// Findings in a model, a release or a bill of materials, as a list for each kind.
import { parts } from "./api.js";
import { button, digits, el, notice } from "./dom.js";
import { ruleText } from "./rules.js";
import { some } from "./tables.js";
import { go, queryOf } from "./view.js";

const PAGE = 50;

/** @param {Api.Finding} finding */
function card({ variables, subject, parts: names, places, when, days, rules, detail, quantity }) {
  const title = [subject, names.join(" and ")].filter(Boolean).join(": ") + (quantity ? ` × ${quantity}` : "");
  return el(
    "li",
    {},
    el("strong", {}, title),
    " ",
    el("small", { class: "quiet" }, places.join(", ")),
    ...(variables.length > 0
      ? [" ", button("Compare", () => go({ tab: "combinations", mode: "diff", scope: variables }), "add")]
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

/** @param {Api.Finding[]} found all of one kind */
function section(found) {
  const { kind, severity } = found[0];
  const list = el("ul", { class: "findings" });
  const more = button("Show more", () => extend());
  function extend() {
    list.append(...found.slice(list.children.length, list.children.length + PAGE).map(card));
    more.hidden = list.children.length === found.length;
  }
  extend();
  const title = kind[5] + kind.slice(6).toLowerCase().replaceAll("_", " ");
  const look = severity === "SEVERITY_INFO" ? "" : "bad";
  return el(
    "details",
    { class: "kind", open: found.length <= 12 },
    el("summary", {}, el("span", { class: look }, title), ` ${digits(found.length)}`),
    list,
    more,
  );
}

/**
 * @template {"QueryService/Lint" | "QueryService/CheckParts" | "QueryService/DiffRelease"} M
 * @param {M} method
 * @param {string} question its name in a WriteTableRequest
 * @param {Api.Request<M>} request
 * @param {AbortSignal} signal
 */
export async function findingsOf(method, question, request, signal) {
  const { header, batches } = await parts(/** @type {"QueryService/Lint"} */ (method), request, signal);
  const found = batches.flatMap((batch) => batch.findings);
  const kinds = header.counts.map(({ kind }) => section(found.filter((one) => one.kind === kind)));
  return {
    header,
    verdict: header.verdict,
    summary: some(String(found.filter(({ severity }) => severity !== "SEVERITY_INFO").length), "finding"),
    content: el(
      "div",
      { class: "scroller sheet", tabindex: "0" },

      ...(found.length > 0 ? kinds : [notice("Nothing was found")]),
    ),
    download: { question: { [question]: request }, rows: BigInt(found.length), columns: 10 },
  };
}

/** @type {import("./answer.js").Question} */
export async function health(_model, view, signal) {
  return {
    ...(await findingsOf("QueryService/Lint", "lint", { query: queryOf(view) }, signal)),
    command: { verb: "lint" },
  };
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
  const answer = await findingsOf(
    "QueryService/DiffRelease",
    "release",
    { query: queryOf(view), baseline: view.baseline },
    signal,
  );
  return {
    ...answer,
    summary: VERDICTS[answer.header.products],
    command: { verb: "diff", baseline: answer.header.baseline },
  };
}

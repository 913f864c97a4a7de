// The answer of a view, and the line below it.
import { call, report } from "./api.js";
import { dropped, sample, table } from "./audits.js";
import { ofScope } from "./combinations.js";
import { button, byId, el, loading, messageOf, notice } from "./dom.js";
import { download, save } from "./download.js";
import { health, release } from "./findings.js";
import { showProblem } from "./problem.js";
import { rules } from "./rules.js";
import { all, command, go, rangesOf } from "./view.js";

/** @typedef {import("./view.js").View} View */
/** @typedef {Api.Model} Model */
/** @typedef {{summary?: string, verdict?: Api.Verdict, content: Node, controls?: Node[], download?: import("./download.js").Download, command?: import("./view.js").Command}} Answer */
/** @typedef {(model: Model, view: View, signal: AbortSignal) => Promise<Answer>} Question */

/** @type {Record<string, Question>} */
const QUESTIONS = { combinations: ofScope, rules, tables: table, health, release, sample };

/**
 * A report on the model's health and changes, the scope, and the tables that were dropped.
 * @param {Model} model
 * @param {View} view
 * @param {string} filter
 * @returns {Api.Request<"DocumentService/WriteReport">}
 */
function reportOn(model, view, filter) {
  const scope = {
    variables: view.scope,
    filter,
    compact: true,
    ranges: rangesOf(view, model),
    designs: dropped.get("designs"),
  };
  return {
    title: `Report on ${model.model.name || model.model.fileName}`,
    model: view.model,
    baseline: view.baseline,
    on: view.on,
    health: true,
    changes: view.baseline !== "",
    parts: dropped.get("parts"),
    orders: dropped.get("orders"),
    scopes: view.scope.length > 0 ? [scope] : [],
    outputs: [{ format: "DOCUMENT_FORMAT_HTML" }],
  };
}

/** @param {string} id @param {(() => Promise<void>) | undefined} work @param {AbortSignal} signal */
function offer(id, work, signal) {
  const control = byId(id);
  control.disabled = !work;
  control.onclick = async () => {
    control.disabled = true;
    await work?.().catch((error) => signal.aborted || showProblem(error));
    if (!signal.aborted) {
      control.disabled = false;
    }
  };
}

/**
 * @param {Model} model
 * @param {View} view
 * @param {Answer | undefined} answer
 * @param {string | undefined} where the filter in the rule language, once that is known
 * @param {AbortSignal} signal
 */
function showFooter(model, view, answer, where, signal) {
  const line = answer?.command && where !== undefined ? command(answer.command, model.model, where, view.on) : "";
  byId("command").textContent = line;
  byId("copy").textContent = "Copy";
  byId("copy").disabled = !line;
  byId("copy").onclick = () => {
    getSelection()?.selectAllChildren(byId("command"));
    navigator.clipboard?.writeText(line).then(() => {
      byId("copy").textContent = "Copied";
    }, showProblem);
  };
  const asked = answer?.download;
  const stem = model.model.name || "scope";
  for (const format of /** @type {const} */ (["csv", "xlsx"])) {
    const name = `${stem}-${view.tab === "combinations" ? view.mode : view.tab}.${format}`;
    offer(format, asked && (() => download(asked, name, format, signal)), signal);
  }
  const write = async () => save(await report(reportOn(model, view, where ?? ""), signal), `${stem}-report.html`);
  offer("report", where === undefined ? undefined : write, signal);
}

/**
 * @param {Model} model
 * @param {View} view
 * @param {AbortSignal} signal
 */
export async function showAnswer(model, view, signal) {
  byId("count").textContent = "";
  byId("answer").replaceChildren(loading("Working it out…"));
  showFooter(model, view, undefined, undefined, signal);
  const spelling =
    view.choices.length === 0
      ? { choicesText: "" }
      : call("QueryService/Check", { query: { model: view.model, choices: view.choices } }, signal).catch(
          () => undefined,
        );
  /** @type {Answer} */
  const answer = await QUESTIONS[view.tab](model, view, signal).catch((error) => ({
    content: notice(
      "There is no answer",
      messageOf(error).replace(/^query\.filter:/, "In the condition, at "),
      button("Try again", () => go({})),
    ),
  }));
  const spelt = await spelling;
  if (!signal.aborted) {
    byId("count").append(answer.summary ?? "");
    byId("modes").append(...(answer.controls ?? []));
    byId("answer").replaceChildren(...notesOf(answer.verdict), answer.content);
    byId("count").className = answer.verdict?.outcome === "OUTCOME_NEGATIVE" ? "bad" : "";
    showFooter(model, view, answer, spelt && all([spelt.choicesText, view.condition]), signal);
  }
}

/** @param {Api.Verdict} [verdict] */
function notesOf(verdict) {
  return (verdict?.notes ?? []).map(({ severity, text }) =>
    el("p", { class: severity === "SEVERITY_INFO" ? "note" : "note warning" }, text),
  );
}

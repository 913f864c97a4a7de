// Takes the files that are dropped or picked, and follows the one that explore watches.
import { CallError, call, encoded } from "./api.js";
import { dropped, kindOf } from "./audits.js";
import { byId, el } from "./dom.js";
import { clearProblem, showProblem } from "./problem.js";
import { current, go } from "./view.js";

const LINES_AROUND = 2;
const WATCH_MILLISECONDS = 700;
let work = new AbortController();

/**
 * The lines around the one that an error names, if the file is text.
 * @param {File} file
 * @param {unknown} error
 */
async function excerpt(file, error) {
  const line = Number(error instanceof CallError ? (error.info.metadata?.line ?? 0) : 0);
  const text = line > 0 ? await file.text() : "\0";
  if (text.includes("\0")) {
    return [];
  }
  const first = Math.max(1, line - LINES_AROUND);
  const lines = text.split(/\r\n?|\n/).slice(first - 1, line + LINES_AROUND);
  return [
    el(
      "pre",
      {},
      ...lines.map((content, at) =>
        el(first + at === line ? "mark" : "div", {}, `${String(first + at).padStart(5)}  ${content.slice(0, 300)}`),
      ),
    ),
  ];
}

/**
 * @param {File | undefined} file
 * @param {boolean} asBaseline
 */
async function open(file, asBaseline) {
  if (!file) {
    return;
  }
  work.abort();
  work = new AbortController();
  const { signal } = work;
  byId("open").textContent = "Reading…";
  try {
    const { model, warnings } = await call("ModelService/UploadModel", await encoded(file), signal);
    go(asBaseline ? { baseline: model.reference } : { model: model.reference });
    if (warnings.length > 0) {
      showProblem("The model was read, with warnings:", el("pre", {}, warnings.join("\n")));
    }
  } catch (error) {
    if (!signal.aborted) {
      showProblem(error, ...(await excerpt(file, error)));
    }
  }
  if (!signal.aborted) {
    byId("open").textContent = "Open a file…";
  }
}

/** @param {File | undefined} file */
async function openTable(file) {
  if (file) {
    const subject = kindOf(current());
    dropped.set(subject, await encoded(file));
    go({ tab: "tables", subject });
  }
}

/** Shows each new version of a watched file in place of the last, unless another model has been opened. @param {string} [last] */
export async function follow(last, lastProblem = "") {
  const { model, problem } = await fetch("watched/file")
    .then((response) => response.json())
    .catch(() => ({}));
  if (!model) {
    return;
  }
  const shown = current().model;
  /** @param {string} reference */
  const fileOf = (reference) => reference.replace(/^upload:\w+:/, "");
  if (shown !== model && (last ? shown === last : fileOf(shown) === fileOf(model))) {
    go({ model });
  } else if (lastProblem && !problem) {
    clearProblem();
  }
  if (problem && (problem !== lastProblem || byId("problem").hidden) && current().model === model) {
    showProblem("The file now has an error, so the page shows its last good version:", el("pre", {}, problem));
  }
  setTimeout(() => follow(model, problem), WATCH_MILLISECONDS);
}

export function acceptFiles() {
  byId("table-file").addEventListener("change", () => {
    openTable(byId("table-file").files?.[0]).catch(showProblem);
    byId("table-file").value = "";
  });
  for (const [button, input] of [
    ["open", "file"],
    ["open-baseline", "baseline-file"],
  ]) {
    byId(button).addEventListener("click", () => byId(input).click());
    byId(input).addEventListener("change", () => {
      open(byId(input).files?.[0], input !== "file");
      byId(input).value = "";
    });
  }
  addEventListener("dragover", (event) => {
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  addEventListener("drop", (event) => {
    event.preventDefault();
    document.body.classList.remove("dropping");
    const file = event.dataTransfer?.files[0];
    const view = current();
    if (
      view.model &&
      (/\.[ct]sv$/i.test(file?.name ?? "") || (view.tab === "tables" && /\.xlsx$/i.test(file?.name ?? "")))
    ) {
      openTable(file).catch(showProblem);
    } else {
      open(file, false);
    }
  });
}

// Shows the view in the address. Each new view cancels all work on the one before, and clears it.
import { showAnswer } from "./answer.js";
import { call } from "./api.js";
import { showBars } from "./bars.js";
import { byId, el, loading, notice } from "./dom.js";
import { acceptFiles, follow } from "./files.js";
import { showPickers } from "./pickers.js";
import { clearProblem, showProblem } from "./problem.js";
import { some } from "./tables.js";
import { markTwins, showVariables } from "./variables.js";
import { current, go, note } from "./view.js";

let work = new AbortController();
/** @type {Api.Model | undefined} */
let model;

/** @param {Node} content */
function showWelcome(content) {
  byId("work").hidden = true;
  byId("about").textContent = "";
  byId("welcome").hidden = false;
  byId("welcome").replaceChildren(content);
}

/** Another release keeps the view, but for the names and values that it lacks. @param {Api.Model} loaded */
function keepWhatFits(loaded) {
  const view = current();
  const known = new Map([...loaded.variables, ...loaded.derivedVariables].map(({ name, values }) => [name, values]));
  const scope = view.scope.filter((name) => known.has(name));
  const choices = view.choices.filter(({ variable, values }) =>
    values.every((value) => known.get(variable)?.includes(value)),
  );
  note({ scope, choices });
  const lost = [
    ...view.scope.filter((name) => !scope.includes(name)),
    ...view.choices.filter((one) => !choices.includes(one)).map(({ variable }) => variable),
  ];
  if (lost.length > 0) {
    showProblem(`These do not fit this model, and have left the scope or the filter: ${[...new Set(lost)].join(", ")}`);
  }
}

/** @param {AbortSignal} signal */
async function load(signal) {
  const view = current();
  if (model?.model.reference === view.model) {
    return model;
  }
  const earlier = model;
  model = undefined;
  showWelcome(loading("Loading the model…"));
  const loaded = await call("ModelService/GetModel", { model: view.model }, signal);
  // A bare name would come to mean another version.
  note({ model: loaded.model.reference });
  model = loaded;
  if (earlier) {
    keepWhatFits(loaded);
  }
  byId("search").value = "";
  markTwins(loaded.model.reference);
  return loaded;
}

async function show() {
  work.abort();
  work = new AbortController();
  const { signal } = work;
  const empty = notice(
    "Which combinations can be built?",
    "Drop a model file anywhere on this page, or choose one that the server stores.",
    el("button", { type: "button", class: "primary", click: () => byId("file").click() }, "Open a file…"),
  );
  try {
    if (!current().model) {
      showWelcome(empty);
      await showPickers(undefined, signal);
      return;
    }
    const shown = await load(signal);
    signal.throwIfAborted();
    const { name, fileName } = shown.model;
    document.title = `${name || fileName} – Variscope`;
    byId("about").textContent =
      `${fileName} · ${some(String(shown.variables.length), "variable")} · ${some(String(shown.ruleCount), "rule")}`;
    byId("welcome").hidden = true;
    byId("work").hidden = false;
    showBars(shown, current());
    await Promise.all([
      showAnswer(shown, current(), signal),
      showVariables(shown, current(), signal),
      showPickers(shown.model, signal),
    ]);
  } catch (error) {
    if (!signal.aborted) {
      showProblem(error);
      if (!model) {
        showWelcome(empty);
        showPickers(undefined, signal).catch(() => {});
      }
    }
  }
}

addEventListener("popstate", () => {
  clearProblem();
  show();
});
byId("login").addEventListener("submit", (event) => {
  event.preventDefault();
  sessionStorage.setItem("token", byId("token").value.trim());
  byId("token").value = "";
  go({});
});
acceptFiles();
follow();
show();

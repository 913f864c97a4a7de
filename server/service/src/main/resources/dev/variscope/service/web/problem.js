// What went wrong: in place of the answer, or in the banner.
import { CallError, UNAUTHENTICATED } from "./api.js";
import { button, byId, messageOf, notice } from "./dom.js";
import { refresh } from "./view.js";

/** @param {unknown} error */
export function noAnswer(error) {
  const cause = messageOf(error).replace(/^query\.filter:/, "In the condition, at ");
  return { content: notice("There is no answer", cause, button("Try again", refresh)) };
}

export function clearProblem() {
  byId("problem").hidden = true;
  byId("login").hidden = true;
}

/**
 * @param {unknown} error
 * @param {...Node} more
 */
export function showProblem(error, ...more) {
  const refused = error instanceof CallError && error.code === UNAUTHENTICATED;
  byId("login").hidden = !refused;
  byId("problem").hidden = refused && !sessionStorage.getItem("token");
  byId("problem").replaceChildren(messageOf(error), ...more);
  if (refused) {
    byId("token").focus();
  }
}

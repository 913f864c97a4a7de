// A heat map or a chart, exactly as the server draws it in a saved document.

import { file } from "./api.js";
import { el } from "./dom.js";

/** The server has escaped every name in a document, and the page's policy lets no script or style of it run. */
const documents = globalThis.trustedTypes?.createPolicy("documents", { createHTML: (text) => text });

/**
 * @param {Api.Question} question
 * @param {AbortSignal} signal
 */
export async function figure(question, signal) {
  const page = await (await file({ ...question, format: "DOCUMENT_FORMAT_HTML" }, signal)).text();
  const html = /<figure>.*<\/figure>/s.exec(page)?.[0] ?? "";
  const parsed = new DOMParser().parseFromString(documents?.createHTML(html) ?? html, "text/html");
  return el("div", { class: "scroller figure", tabindex: "0" }, ...parsed.body.children);
}

// Saves a view as a file that the server writes, whole or not at all.
import { file } from "./api.js";
import { digits, el } from "./dom.js";

/** The browser holds the file in memory, and a sheet holds little more. */
const MOST_ROWS = 1_000_000n;
const MOST_CELLS = 10_000_000n;

/**
 * @typedef {object} Download
 * @property {Api.Question} question
 * @property {bigint} rows at most how many rows it has
 * @property {number} columns
 */

/** @param {Download} asked @param {string} name @param {"csv" | "xlsx"} format @param {AbortSignal} signal */
export async function download({ question, rows, columns }, name, format, signal) {
  if (rows > MOST_ROWS || rows * BigInt(columns) > MOST_CELLS) {
    throw new Error(
      `A download has at most ${digits(MOST_ROWS)} rows and ${digits(MOST_CELLS)} cells. Add “-o ${name}” to the command line to get them all.`,
    );
  }
  save(
    await file({ ...question, format: format === "csv" ? "DOCUMENT_FORMAT_CSV" : "DOCUMENT_FORMAT_XLSX" }, signal),
    name,
  );
}

/** @param {Blob} content @param {string} name */
export function save(content, name) {
  const url = URL.createObjectURL(content);
  el("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

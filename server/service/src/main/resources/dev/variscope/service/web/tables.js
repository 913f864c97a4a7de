// The rows of each kind of view, fetched as they are needed.
import { call, listing, parts } from "./api.js";
import { digits } from "./dom.js";
import { queryOf } from "./view.js";

/**
 * @typedef {object} Table
 * @property {string} summary
 * @property {Api.Verdict} [verdict]
 * @property {string[]} columns
 * @property {bigint} count the rows that can be shown
 * @property {boolean} complete false if there are more than those
 * @property {(from: bigint, size: number, signal: AbortSignal) => Promise<string[][]>} rows
 * @property {import("./download.js").Download} download
 * @property {Api.Version} [baseline]
 */

export const MOST_FINDINGS = 10_000;

/**
 * @param {bigint | string} count
 * @param {string} noun
 */
export function some(count, noun) {
  const text = String(count);
  const number = text.length > 60 ? `${text[0]}.${text.slice(1, 4)}… × 10^${text.length - 1}` : digits(text);
  return `${number} ${noun}${text === "1" ? "" : "s"}`;
}

/**
 * The length and the pages of rows that are all in memory.
 * @param {string[][]} rows
 * @returns {Pick<Table, "count" | "rows">}
 */
export function held(rows) {
  return { count: BigInt(rows.length), rows: async (from, size) => rows.slice(Number(from), Number(from) + size) };
}

/**
 * The valid or the invalid combinations, a page at a time.
 * @param {import("./view.js").View} view
 * @param {string[]} ranges attributes whose least and greatest value each row is to have
 * @param {AbortSignal} signal
 * @returns {Promise<Table>}
 */
export async function combinations(view, ranges, signal) {
  const query = queryOf(view, view.scope);
  const invalid = view.mode === "invalid";
  // A listing of invalid rows always knows its length.
  const counted = invalid
    ? await listing({ query, invalid, pageSize: "1" }, signal)
    : await call("QueryService/CountCombinations", { query }, signal);
  const count = BigInt("total" in counted ? counted.total : counted.count);
  /** Where a page has ended: going on from there needs no diagram of the whole scope. @type {Map<bigint, string>} */
  const tokens = new Map([[0n, ""]]);
  return {
    summary: some(count, invalid ? "invalid combination" : "valid combination"),
    columns: [...view.scope, ...ranges.flatMap((name) => [`least ${name}`, `greatest ${name}`])],
    download: { question: { listing: { query, invalid, ranges } }, rows: count, columns: view.scope.length },
    count,
    verdict: counted.verdict,
    complete: true,
    async rows(from, size, cancel) {
      const start = tokens.has(from) ? { pageToken: tokens.get(from) } : { skip: String(from) };
      const page = await listing({ query, invalid, ranges, pageSize: String(size), ...start }, cancel);
      if (page.next) {
        tokens.set(from + BigInt(page.rows.length), page.next);
      }
      return page.rows;
    },
  };
}

/**
 * Compact rows or a difference. They have no pages, so their first rows come at once.
 * @param {import("./view.js").View} view
 * @param {number} limit
 * @param {AbortSignal} signal
 * @returns {Promise<Table>}
 */
export async function findings(view, limit, signal) {
  const diff = view.mode === "diff";
  const request = {
    query: queryOf(view, view.scope),
    limit: String(limit),
    ...(diff ? { baseline: view.baseline } : {}),
  };
  const { header, batches, trailer } = await parts(
    diff ? "QueryService/DiffCombinations" : "QueryService/ListCompactRows",
    request,
    signal,
  );
  const rows = batches
    .flatMap((batch) => batch.findings)
    .map((finding) => {
      const cells = finding.cells.map((cell, at) => (diff ? header.columns[at].values[cell.values[0]] : cell.text));
      return diff ? [finding.kind === "KIND_ADDED" ? "added" : "removed", ...cells] : [...cells, finding.count];
    });
  const inRows = trailer.complete ? ` in ${some(String(rows.length), "row")}` : "";
  return {
    summary: diff
      ? `${digits(header.addedCount)} added, ${digits(header.removedCount)} removed`
      : some(header.validCount, "valid combination") + inRows,
    columns: diff ? ["change", ...view.scope] : [...view.scope, "count"],
    complete: trailer.complete,
    ...held(rows),
    baseline: header.baseline,
    verdict: header.verdict,
    download: {
      question: { [diff ? "diff" : "compact"]: { ...request, limit: 0 } },
      rows: trailer.complete
        ? BigInt(rows.length)
        : diff
          ? BigInt(header.addedCount) + BigInt(header.removedCount)
          : BigInt(header.validCount),
      columns: view.scope.length + 1,
    },
  };
}

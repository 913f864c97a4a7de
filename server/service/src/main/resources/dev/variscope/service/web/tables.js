// The rows of each kind of view, fetched as they are needed.
import { call, listing, parts } from "./api.js";
import { digits } from "./dom.js";
import { hasDescriptions, labelOf } from "./names.js";
import { baselineOf, queryOf } from "./view.js";

/**
 * @typedef {object} Table
 * @property {string} summary
 * @property {Api.Verdict} [verdict]
 * @property {string[]} columns
 * @property {number[]} amounts the positions of the columns that hold amounts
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
  const request = { query, invalid, within: invalid, ranges };
  // A listing of invalid rows always knows its length.
  const counted = invalid
    ? await listing({ ...request, pageSize: "1" }, signal)
    : await call("QueryService/CountCombinations", { query }, signal);
  const count = BigInt("total" in counted ? counted.total : counted.count);
  /** Where a page has ended: going on from there needs no diagram of the whole scope. @type {Map<bigint, string>} */
  const tokens = new Map([[0n, ""]]);
  return {
    summary: some(count, invalid ? "invalid combination" : "valid combination"),
    columns: [...view.scope, ...ranges.flatMap((name) => [`least ${name}`, `greatest ${name}`])],
    amounts: Array.from({ length: 2 * ranges.length }, (_, at) => view.scope.length + at),
    download: { question: { listing: request }, rows: count, columns: view.scope.length },
    count,
    verdict: counted.verdict,
    complete: true,
    async rows(from, size, cancel) {
      const start = tokens.has(from) ? { pageToken: tokens.get(from) } : { skip: String(from) };
      const page = await listing({ ...request, pageSize: String(size), ...start }, cancel);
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
    ...(diff ? baselineOf(view) : {}),
  };
  const { header, batches, trailer } = await parts(
    diff ? "QueryService/DiffCombinations" : "QueryService/ListCompactRows",
    request,
    signal,
  );
  const rows = batches
    .flatMap((batch) => batch.findings)
    .map((finding) => {
      const cells = finding.cells.map(({ text, values }, at) => {
        const { name, values: all } = header.columns[at];
        const isDescribed = text.startsWith("{") && hasDescriptions([name]);
        return diff ? all[values[0]] : isDescribed ? values.map((value) => labelOf(name, all[value])).join(", ") : text;
      });
      const change = finding.kind.slice("KIND_".length).toLowerCase();
      return diff ? [change, ...cells, ...(header.redatedCount ? [finding.detail] : [])] : [...cells, finding.count];
    });
  const inRows = trailer.complete ? ` in ${some(String(rows.length), "row")}` : "";
  return {
    summary: diff
      ? `${digits(header.addedCount)} added, ${digits(header.removedCount)} removed${header.redatedCount && `, ${digits(header.redatedCount)} redated`}`
      : some(header.validCount, "valid combination") + inRows,
    columns: diff ? ["change", ...view.scope, ...(header.redatedCount ? ["days"] : [])] : [...view.scope, "count"],
    amounts: diff ? [] : [view.scope.length],
    complete: trailer.complete,
    ...held(rows),
    baseline: header.baseline,
    verdict: header.verdict,
    download: {
      question: { [diff ? "diff" : "compact"]: { ...request, limit: 0 } },
      rows: trailer.complete
        ? BigInt(rows.length)
        : diff
          ? BigInt(header.addedCount) + BigInt(header.removedCount) + BigInt(header.redatedCount)
          : BigInt(header.validCount),
      columns: view.scope.length + 1,
    },
  };
}

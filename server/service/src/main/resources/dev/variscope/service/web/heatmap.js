// Which pairs of values go together: a block for every two variables of the scope.
import { digits, el } from "./dom.js";

/** @typedef {{columns: import("./api.js").Variable[], pairs: {firstColumn: number, secondColumn: number, counts: string[], shades: number[]}[]}} Counts */

export const MOST_VALUES = 200;

/**
 * @param {Counts} counts
 * @param {Counts["pairs"][number]} pair
 * @returns {HTMLElement[][]} for each value of the second variable, its cells
 */
function block({ columns }, pair) {
  const [across, down] = [columns[pair.firstColumn], columns[pair.secondColumn]];

  return down.values.map((value, row) =>
    across.values.map((other, at) => {
      const count = pair.counts[at * down.values.length + row];
      const shade = pair.shades[at * down.values.length + row];
      const title = `${across.name} = ${other}, ${down.name} = ${value}: ${digits(count)}`;
      return el(
        "td",
        { class: `pair s${shade} ${at === 0 ? "first" : ""}`, title, "aria-label": title },
        shade === 0 ? "×" : "",
      );
    }),
  );
}

/** @param {Counts} counts */
export function heatMap(counts) {
  const across = counts.columns.slice(0, -1);
  const bands = counts.columns.slice(1).flatMap(({ name, values }, band) => {
    const blocks = counts.pairs.filter((pair) => pair.secondColumn === band + 1).map((pair) => block(counts, pair));
    return values.map((value, row) =>
      el(
        "tr",
        { class: row === 0 ? "band" : "" },
        ...(row === 0 ? [el("th", { class: "name", rowspan: String(values.length) }, name)] : []),
        el("th", {}, value),
        ...blocks.flatMap((cells) => cells[row]),
      ),
    );
  });
  const map = el(
    "table",
    { class: "map" },
    el(
      "tr",
      {},
      el("td", { colspan: "2", rowspan: "2" }),
      ...across.map(({ name, values }) => el("th", { class: "name first", colspan: String(values.length) }, name)),
    ),
    el(
      "tr",
      {},
      ...across.flatMap(({ values }) =>
        values.map((value, at) => el("th", { class: `turned ${at === 0 ? "first" : ""}` }, el("span", {}, value))),
      ),
    ),
    ...bands,
  );
  const parts = document.createDocumentFragment();
  parts.append(
    el("div", { class: "scroller", tabindex: "0" }, map),
    el(
      "div",
      { class: "caption" },
      "The darker a pair, the more valid combinations have it. A pair marked × never occurs.",
    ),
  );
  return parts;
}

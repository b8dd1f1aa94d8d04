import { html } from "./dom.js";
import { excerpt, position } from "./wording.js";

/** @import { Cache, Hypothesis, SentHypothesis } from "./api.js" */
/**
 * What every member has for one span.
 * @typedef {{start: number, end: number, own: Cache<Hypothesis>[], sent: Cache<SentHypothesis>[][]}} Span
 */

/** @param {number} score */
const fixed = (score) => Number(score).toFixed(2).replace(/^-(?=0\.00)/, "").replace("-", "−");

/**
 * @template H
 * @param {Cache<H>[]} caches
 * @param {(hypothesis: H) => number} score
 */
export function bestFirst(caches, score) {
  /** @param {Cache<H>} cache */
  const best = (cache) => Math.max(...cache.hypotheses.map(score));
  return caches.toSorted((one, other) => best(other) - best(one));
}

/** @param {string} form @param {(Node | string)[]} marks */
const formCell = (form, ...marks) => html("th", { scope: "row" }, html("code", {}, form), ...marks);

/** @param {Hypothesis} hypothesis */
function ownRow({ form, baseline, inherited, consensus, total, rankBefore, rankAfter, inTree }) {
  return html(
    "tr", { class: rankAfter === 1 ? "winner" : "" },
    formCell(form, ...(inTree ? [" ", html("span", { class: "badge chosen" }, "in the tree")] : [])),
    ...[baseline, inherited, consensus, total].map((score) => html("td", {}, fixed(score))),
    html("td", {}, html("span", { class: rankBefore === rankAfter ? "" : "badge moved" }, `${rankBefore} → ${rankAfter}`)));
}

/** @param {SentHypothesis} hypothesis */
const sentRow = ({ form, baseline, rankBefore }) =>
  html("tr", {}, formCell(form), html("td", {}, fixed(baseline)), html("td", {}, `${rankBefore}`));

/**
 * @template H
 * @param {string} caption
 * @param {string[]} columns
 * @param {Cache<H>[]} caches
 * @param {(hypothesis: H) => HTMLElement} row
 */
function table(caption, columns, caches, row) {
  if (caches.length === 0) {
    return html("p", { class: "quiet" }, `${caption}: none for this span.`);
  }

  const spanning = { scope: "rowgroup", colspan: columns.length + 1 };
  /** @param {Cache<H>} cache */
  const group = ({ labels, hypotheses }) => html(
    "tbody", {},
    html("tr", { class: "class" }, html("th", spanning, labels.join(" over ") || "No label")),
    ...hypotheses.map(row));
  return html(
    "table", {},
    html("caption", {}, caption),
    html("thead", {}, html("tr", {}, ...["Hypothesis", ...columns].map((name) => html("th", { scope: "col" }, name)))),
    ...caches.map(group));
}

/**
 * @param {Span} span
 * @param {string[]} words
 * @param {string[]} members The lead, then the peers.
 */
export function showCaches({ start, end, own, sent }, words, [lead, ...peers]) {
  const columns = ["Baseline", "Consensus before", "Consensus after", "Total", "Rank"];
  return [
    html("h3", { id: "caches-title" }, `Cell of ${position(start, end)}: `, html("bdi", {}, excerpt(words, start, end))),
    table(`Caches of ${lead}`, columns, bestFirst(own, ({ total }) => total), ownRow),
    ...peers.map((peer, index) =>
      table(`Caches sent by ${peer}`, ["Baseline", "Rank"], bestFirst(sent[index], ({ baseline }) => baseline), sentRow)),
  ];
}

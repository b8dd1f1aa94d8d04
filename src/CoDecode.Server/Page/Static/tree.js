import { svg } from "./dom.js";
import { percent } from "./wording.js";

/** @import { Change, Phrase, Tree } from "./api.js" */
/** @typedef {{x: number, y: number}} Point Where the line from a parent ends. */

const FONT = "system-ui, sans-serif";
const MARGIN = 8;
const GAP = 12;
const LEVEL = 46;
const BOX = 30;
const LEAF = 36;

// These attributes let a saved drawing stand alone. On the page, the style sheet overrides them by class.
const INK = { class: "ink", fill: "#1c2330" };
const FAINT = { class: "faint", fill: "#566072" };
const ADDED = { class: "added", fill: "#d7f3df", stroke: "#17703a" };
const DOUBTFUL = { class: "doubtful", fill: "#fdeecb", stroke: "#96590a", "stroke-dasharray": "3 2" };

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
ruler.font = `600 14px ${FONT}`;

/** XML has no way to write these characters. @param {string} text */
const printable = (text) => text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD");

/** @param {string} text */
const widthOf = (text) => Math.ceil(ruler.measureText(printable(text)).width);

/** @param {Phrase} phrase */
const boxWidthOf = (phrase) => Math.max(widthOf(phrase.label), 26) + 8;

/** @param {string} text @param {number} x @param {number} y @param {Record<string, string | number>} look */
const write = (text, x, y, look) => svg("text", { x, y, ...look }, printable(text));

/**
 * Gives each word a column, wide enough for the labels above it, and returns the columns' edges.
 * @param {Tree} tree
 * @param {string[]} words
 */
function placeColumns(tree, words) {
  const widths = words.map((word, index) => Math.max(widthOf(word), 0.8 * widthOf(tree.tags[index])) + GAP);
  for (const phrase of tree.nodes.toReversed()) {
    const lack = boxWidthOf(phrase) + 4 - widths.slice(phrase.start, phrase.end).reduce((sum, width) => sum + width);
    for (let word = phrase.start; word < phrase.end && lack > 0; word++) {
      widths[word] += lack / (phrase.end - phrase.start);
    }
  }
  const edges = [MARGIN];
  widths.forEach((width, word) => edges.push(Math.ceil(edges[word] + width)));
  return edges;
}

/**
 * A chain may repeat a label, so each change marks only one phrase.
 * @param {Tree} tree
 * @param {Change[]} changes
 */
function findChanged(tree, changes) {
  const found = new Set();
  for (const { label, start, end } of changes) {
    const matches = tree.nodes.filter((node) => node.label === label && node.start === start && node.end === end);
    found.add(matches.findLast((node) => !found.has(node)));
  }
  return found;
}

/** @param {Phrase} phrase @param {Point} top @param {boolean} isAdded */
function drawPhrase(phrase, { x, y }, isAdded) {
  if (phrase.parent < 0) {
    return [write(phrase.label, x, y + BOX - 5, { ...FAINT, "font-size": 12 })];
  }
  const width = boxWidthOf(phrase);
  const look = isAdded ? ADDED : phrase.confidence < 0.5 && DOUBTFUL;
  return [
    ...(look ? [svg("rect", { x: x - width / 2, y, width, height: BOX, rx: 5, ...look })] : []),
    write(phrase.label, x, y + 14, { ...INK, "font-weight": 600 }),
    write(percent(phrase.confidence), x, y + 26, { ...FAINT, "font-size": 11 }),
  ];
}

/**
 * Draws a tree over its words, with each phrase one level above its highest child.
 * @param {Tree} tree
 * @param {string[]} words
 * @param {Change[]} added
 */
export function drawTree(tree, words, added) {
  const edges = placeColumns(tree, words);
  const changed = findChanged(tree, added);

  /** @type {Point[][]} */
  const children = tree.nodes.map(() => []);
  /** @type {SVGElement[]} */
  const shapes = words.flatMap((word, index) => {
    const x = (edges[index] + edges[index + 1]) / 2;
    children[tree.nodes.findLastIndex((node) => node.start <= index && index < node.end)].push({ x, y: 0 });
    return [write(tree.tags[index], x, 12, { ...FAINT, "font-size": 11 }), write(word, x, 30, INK)];
  });

  // In reverse pre-order every child is placed before its parent.
  let [lines, top] = ["", 0];
  for (const [index, phrase] of [...tree.nodes.entries()].reverse()) {
    const across = children[index].map((child) => child.x);
    const [left, right, half] = [Math.min(...across), Math.max(...across), boxWidthOf(phrase) / 2];
    const x = Math.min(Math.max((left + right) / 2, edges[phrase.start] + half), edges[phrase.end] - half);
    top = Math.min(...children[index].map((child) => child.y)) - LEVEL;
    const bar = top + (BOX + LEVEL) / 2;
    lines += `M${x} ${top + BOX}V${bar}M${Math.min(left, x)} ${bar}H${Math.max(right, x)}`;
    lines += children[index].map((child) => `M${child.x} ${bar}V${child.y}`).join("");
    shapes.push(...drawPhrase(phrase, { x, y: top }, changed.has(phrase)));
    children[phrase.parent]?.push({ x, y: top });
  }

  const [width, height] = [edges[words.length] + MARGIN, LEAF + MARGIN - top];
  const lettering = { "font-family": FONT, "font-size": 14, "text-anchor": "middle" };
  return svg(
    "svg",
    { width, height, viewBox: `0 ${top} ${width} ${height}`, role: "img", ...lettering },
    svg("title", {}, printable(tree.brackets)),
    svg("rect", { class: "paper", y: top, width, height, fill: "#fff" }),
    svg("path", { class: "branches", d: lines, fill: "none", stroke: "#8a93a3" }),
    ...shapes,
  );
}

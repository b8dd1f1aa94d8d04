import { bestFirst, showCaches } from "./caches.js";
import { byId, html } from "./dom.js";
import { position } from "./wording.js";

/** @import { Cache, Charts, Hypothesis } from "./api.js" */
/** @import { Span } from "./caches.js" */

/** A longer sentence starts with the whole triangle in view. */
const WORDS_WITH_LABELS = 25;

const section = byId("chart", HTMLElement);
const view = byId("chart-view", HTMLElement);
const grid = byId("grid", HTMLElement);
const wordRow = byId("chart-words", HTMLElement);
const caches = byId("caches", HTMLElement);
const slider = byId("length", HTMLInputElement);
const fit = byId("fit", HTMLInputElement);

/** @type {string[]} */
let words = [];
/** @type {string[]} */
let members = [];
/** @type {{span: Span, cell: HTMLElement}[][]} By length − 1, then by start. */
let rows = [];
let open = { start: 0, length: 1 };

const openCell = () => rows[open.length - 1][open.start].cell;

/** @param {Cache<Hypothesis>} cache */
const isInTree = (cache) => cache.labels.length > 0 && cache.hypotheses.some((hypothesis) => hypothesis.inTree);

/** @param {Cache<Hypothesis>} cache */
const isReranked = (cache) => cache.hypotheses.some(({ rankBefore, rankAfter }) => rankAfter === 1 && rankBefore > 1);

/** @param {Charts} charts */
function gatherSpans([lead, ...peers]) {
  /** @type {Span[][]} */
  const spans = words.map((_, row) =>
    words.slice(row).map((_, start) => ({ start, end: start + row + 1, own: [], sent: peers.map(() => []) })));
  lead.cells.forEach(({ start, end, caches }) => (spans[end - start - 1][start].own = caches));
  peers.forEach((peer, index) =>
    peer.cells.forEach(({ start, end, caches }) => (spans[end - start - 1][start].sent[index] = caches)));
  return spans;
}

/** @param {Span} span */
function drawCell({ start, end, own, sent }) {
  const labelled = bestFirst(own, ({ total }) => total).filter((cache) => cache.labels.length > 0);
  const chosen = labelled.find(isInTree);
  const label = (chosen ?? labelled[0])?.labels.join(" ") ?? "";
  const withLabel = chosen ? ["in-tree", `${label}, in the tree`] : ["labelled", label];
  const withoutLabel = own.length > 0 ? ["unlabelled", "no label"] : ["empty", "empty"];
  const marks = [
    label ? withLabel : withoutLabel,
    ...(own.some(isReranked) ? [["reranked", "reranking changed a winner"]] : []),
    ...(sent.flat().some((cache) => cache.labels.length > 0) ? [["advised", "a peer has a phrase"]] : []),
  ];
  const description = `${position(start, end)}: ${marks.map(([, meaning]) => meaning).join(", ")}`;
  const cell = html("div", { role: "gridcell", class: "cell", tabindex: -1, "aria-label": description, title: label }, label);
  cell.classList.add(...marks.map(([look]) => look));
  cell.addEventListener("click", () => select(start, end - start));
  return cell;
}

/** Shows the chart as it stood when the spans of this length were done. @param {number} length */
function showUpTo(length) {
  slider.valueAsNumber = length;
  byId("length-text", HTMLElement).textContent = `${length} of ${words.length}`;
  [...grid.children].reverse().forEach((row, index) => {
    row.classList.toggle("pending", index >= length);
    row.setAttribute("aria-hidden", `${index >= length}`);
  });
}

/** Scrolls the chart alone, so that the page stays where the user left it. */
function revealOpenCell() {
  const [cell, frame] = [openCell().getBoundingClientRect(), view.getBoundingClientRect()];
  const bottom = frame.top + view.clientHeight - wordRow.offsetHeight;
  view.scrollBy(
    Math.min(0, cell.left - frame.left - cell.width) + Math.max(0, cell.right + cell.width - frame.left - view.clientWidth),
    Math.min(0, cell.top - frame.top - cell.height) + Math.max(0, cell.bottom + cell.height - bottom));
}

/** Opens the nearest cell that there is. @param {number} start @param {number} length */
function select(start, length) {
  openCell().tabIndex = -1;
  openCell().removeAttribute("aria-selected");
  length = Math.min(Math.max(length, 1), words.length);
  open = { start: Math.min(Math.max(start, 0), words.length - length), length };
  const { span, cell } = rows[length - 1][open.start];
  cell.tabIndex = 0;
  cell.setAttribute("aria-selected", "true");
  [...wordRow.children].forEach((word, index) => word.classList.toggle("covered", span.start <= index && index < span.end));
  caches.replaceChildren(...showCaches(span, words, members));
  showUpTo(Math.max(length, slider.valueAsNumber));
  revealOpenCell();
}

/** The cell most worth a look: where reranking changed a winner, and the tree has a phrase. @param {Span[]} spans */
function mostTelling(spans) {
  /** @param {Span} span */
  const interest = ({ own }) => 2 * Number(own.some(isReranked)) + 3 * Number(own.some(isInTree)) + Number(own.length > 0);
  return spans.reduce((best, span) => (interest(span) >= interest(best) ? span : best));
}

/** @param {number} length */
function step(length) {
  if (length >= 1 && length <= words.length) {
    showUpTo(length);
    select(mostTelling(rows[length - 1].map(({ span }) => span)).start, length);
  }
}

/** @param {KeyboardEvent} event */
function move(event) {
  const { start, length } = open;
  /** @type {Record<string, [number, number] | undefined>} */
  const targets = {
    ArrowLeft: [start - 1, length],
    ArrowRight: [start + 1, length],
    ArrowUp: [start, length + 1],
    ArrowDown: [start, length - 1],
    Home: [0, length],
    End: [words.length, length],
    PageUp: [0, words.length],
    PageDown: [start, 1],
  };
  const target = targets[event.key];
  if (event.altKey || event.ctrlKey || event.metaKey) {
    return;
  }
  if (target) {
    event.preventDefault();
    select(...target);
    openCell().focus();
  } else if (event.key === "Enter" || event.key === " ") {
    event.preventDefault();
    caches.focus();
  }
}

/** @param {Charts | null} charts @param {string[]} sentence */
export function showChart(charts, sentence) {
  section.hidden = !charts;
  if (!charts) {
    return;
  }

  [words, members, open] = [sentence, charts.map((chart) => chart.member), { start: 0, length: 1 }];
  const spans = gatherSpans(charts);
  rows = spans.map((row) => row.map((span) => ({ span, cell: drawCell(span) })));
  grid.replaceChildren(...rows.map((row) => html("div", { role: "row" }, ...row.map(({ cell }) => cell))).reverse());
  wordRow.replaceChildren(...words.map((word) => html("span", { title: word }, word)));
  view.style.setProperty("--words", `${words.length}`);
  fit.checked = words.length > WORDS_WITH_LABELS;
  slider.max = `${words.length}`;
  byId("chart-title", HTMLElement).textContent = `Chart of ${members[0]}`;

  const omitted = charts.reduce((sum, chart) => sum + chart.omitted, 0);
  const note = byId("omitted", HTMLElement);
  note.hidden = omitted === 0;
  note.textContent = `The chart is large, so ${omitted} of its lowest-ranked hypotheses are left out.`;

  showUpTo(words.length);
  const { start, end } = mostTelling(spans.flat());
  select(start, end - start);
}

grid.addEventListener("keydown", move);
caches.addEventListener("keydown", (event) => event.key === "Escape" && openCell().focus());
slider.addEventListener("input", () => step(slider.valueAsNumber));
fit.addEventListener("change", revealOpenCell);
byId("shorter", HTMLElement).addEventListener("click", () => step(slider.valueAsNumber - 1));
byId("longer", HTMLElement).addEventListener("click", () => step(slider.valueAsNumber + 1));

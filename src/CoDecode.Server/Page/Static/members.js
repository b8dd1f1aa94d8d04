import { html } from "./dom.js";
import { drawTree } from "./tree.js";
import { excerpt, percent } from "./wording.js";

/** @import { Change, Explanation, MemberTrees, Tree } from "./api.js" */

/** A wider tree scrolls, since it could not be read any smaller. */
const SMALLEST_SCALE = 0.75;

/** @param {string} text @param {string} label @param {() => void} act */
function button(text, label, act) {
  const element = html("button", { type: "button", "aria-label": label }, text);
  element.addEventListener("click", act);
  return element;
}

/** @param {SVGElement} drawing @param {string} name */
function save(drawing, name) {
  const href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(drawing)], { type: "image/svg+xml" }));
  html("a", { href, download: `${name}.svg` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Returns what to tell the user. @param {HTMLDetailsElement} details @param {HTMLElement} brackets */
async function copy(details, brackets) {
  try {
    await navigator.clipboard.writeText(brackets.textContent);
    return "Copied.";
  } catch {
    // A page that came over plain HTTP from another machine has no clipboard.
    details.open = true;
    getSelection()?.selectAllChildren(brackets);
    return "Selected: press Ctrl+C or ⌘C.";
  }
}

/** @param {Explanation | undefined} explanation @param {string[]} words */
function showChanges(explanation, words) {
  if (!explanation) {
    return html("p", { class: "quiet" }, "This member does not say what consensus changed.");
  }

  /** @param {"added" | "removed"} kind @param {Change} change @param {string} confidence */
  const item = (kind, { label, start, end }, confidence) => html(
    "li", {},
    html("span", { class: `badge ${kind}` }, kind), " ",
    html("b", {}, label), " ",
    html("bdi", {}, excerpt(words, start, end)), " ",
    html("span", { class: "quiet" }, confidence));
  const items = [
    ...explanation.added.map((change) => item("added", change, percent(change.confidenceTogether ?? 0))),
    ...explanation.removed.map((change) => item("removed", change, `${percent(change.confidenceAlone ?? 0)} alone`)),
  ];
  return items.length === 0
    ? html("p", { class: "quiet" }, "Consensus changed nothing: it finds the same tree alone.")
    : html("div", {}, html("h4", {}, "What consensus changed"), html("ul", { class: "changes" }, ...items));
}

/** A subtree with a gap is no phrase, so the drawing lacks some heads. @param {Tree} tree @param {string[]} words */
function listArcs({ arcs }, words) {
  const items = arcs.map(({ head, relation }, word) => html(
    "li", {},
    html("bdi", {}, words[word]), " ",
    html("b", {}, relation),
    ...(head === 0 ? [] : [" of ", html("bdi", {}, words[head - 1]), html("span", { class: "quiet" }, ` (${head})`)])));
  return html("details", {}, html("summary", {}, "Arcs"), html("ol", {}, ...items));
}

/**
 * @param {MemberTrees} member
 * @param {string[]} words
 * @param {boolean} hadPeers
 */
export function showMember({ name, trees: [tree], explanation }, words, hadPeers) {
  const title = html("h3", {}, name);
  const card = html("article", { class: "card member", "aria-label": name });
  if (tree.placeholder) {
    card.append(title, html("p", { class: "quiet" }, "No tree."));
    return card;
  }

  const drawing = drawTree(tree, words, explanation?.added ?? []);
  card.style.setProperty("--narrowest", `${SMALLEST_SCALE * drawing.width.baseVal.value}px`);
  const brackets = html("pre", {}, tree.brackets);
  const details = html("details", {}, html("summary", {}, "Brackets"), brackets);
  const outcome = html("span", { class: "quiet", role: "status" });
  const alone = hadPeers && explanation ? ` (${percent(explanation.confidenceAlone)} alone)` : "";
  card.append(
    html("div", { class: "heading" }, title, html("span", { class: "quiet" }, `confidence ${percent(tree.confidence)}${alone}`)),
    html("div", { class: "drawing", tabindex: 0, role: "group", "aria-label": `Tree of ${name}` }, drawing),
    hadPeers ? showChanges(explanation, words) : html("p", { class: "quiet" }, "Parsed alone, with no peer."),
    html(
      "div", { class: "controls" },
      button("Copy brackets", `Copy brackets of ${name}`, async () => outcome.replaceChildren(await copy(details, brackets))),
      button("Save SVG", `Save SVG of ${name}`, () => save(drawing, name)),
      outcome),
    ...(tree.arcs.length > 0 ? [listArcs(tree, words)] : []),
    details);
  return card;
}

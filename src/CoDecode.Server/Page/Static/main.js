import { TokenError, describe, parse, useToken } from "./api.js";
import { showChart } from "./chart.js";
import { byId, html } from "./dom.js";
import { showMember } from "./members.js";
import { counted } from "./wording.js";

/** @import { Charts, MissingPeer, Result } from "./api.js" */

const sentenceForm = byId("sentence-form", HTMLFormElement);
const sentence = byId("sentence", HTMLTextAreaElement);
const tokenForm = byId("token-form", HTMLFormElement);
const token = byId("token", HTMLInputElement);
const status = byId("status", HTMLElement);
const notices = byId("notices", HTMLElement);
const trees = byId("trees", HTMLElement);

let latest = new AbortController();

/** @param {"error" | "warning"} kind @param {string} text */
const notify = (kind, text) => notices.append(html("p", { class: `notice ${kind}` }, text));

/** @param {MissingPeer[]} peers */
const warnOfMissing = (peers) =>
  peers.forEach(({ name, reason }) => notify("warning", `Degraded: ${name} takes no part (${reason}).`));

/** @param {unknown} error */
function showError(error) {
  const message = error instanceof Error ? error.message : String(error);
  notices.replaceChildren();
  if (message) {
    notify("error", message);
  }
  if (error instanceof TokenError) {
    tokenForm.hidden = false;
    token.focus();
    token.select();
  }
}

/** @param {Result} result @param {Charts | []} charts */
function showResult(result, charts) {
  const words = result.tokens.map(({ word }) => word);
  const parsed = result.members.filter((member) => !member.trees[0].placeholder);
  const isOnlyDegraded = result.status === "SENTENCE_STATUS_PEER_FAILED" && parsed.length > 0;
  notices.replaceChildren();
  warnOfMissing(result.missingPeers);
  if (result.status !== "SENTENCE_STATUS_OK" && !isOnlyDegraded) {
    notify("error", `${parsed.length > 0 ? "Not every member has a tree" : "Not parsed"}: ${result.message}.`);
  }

  const present = result.members.filter(({ name }) => !result.missingPeers.some((peer) => peer.name === name));
  trees.hidden = parsed.length === 0;
  const cards = result.members.map((member) => showMember(member, words, present.length > 1));
  byId("members", HTMLElement).replaceChildren(...cards);
  showChart(charts[0] ? /** @type {Charts} */ (charts) : null, words);
  status.textContent = parsed.length === 0 ? "" : `${counted(parsed.length, "member")} parsed ${counted(words.length, "word")}.`;
  if (parsed.length > 0 && charts.length === 0) {
    notify("warning", "The sentence is too long for its chart to be shown.");
  }
}

async function parseSentence() {
  latest.abort();
  const { signal } = (latest = new AbortController());
  status.textContent = "Parsing…";
  try {
    const { result, charts } = await parse(sentence.value, signal);
    showResult(result, charts);
  } catch (error) {
    if (!signal.aborted) {
      status.textContent = "";
      trees.hidden = true;
      showChart(null, []);
      showError(error);
    }
  }
}

async function showRoster() {
  const { members, version, missingPeers } = await describe();
  const [lead, ...peers] = members.map(({ name }) => name);
  const roster = peers.length > 0 ? `${lead} leads ${peers.join(", ")}` : lead;
  byId("roster", HTMLElement).textContent = `${roster} · version ${version}`;
  if (trees.hidden && !notices.hasChildNodes()) {
    warnOfMissing(missingPeers);
  }
}

async function signIn() {
  useToken(token.value);
  notices.replaceChildren();
  await showRoster();
  tokenForm.reset();
  tokenForm.hidden = true;
  sentence.focus();
  if (sentence.value) {
    await parseSentence();
  }
}

sentenceForm.addEventListener("submit", (event) => {
  event.preventDefault();
  parseSentence();
});
sentence.addEventListener("keydown", (event) => {
  // While an input method is composing, Enter only picks a candidate.
  if (event.key === "Enter" && !event.shiftKey && !event.isComposing) {
    event.preventDefault();
    sentenceForm.requestSubmit();
  }
});
tokenForm.addEventListener("submit", (event) => {
  event.preventDefault();
  signIn().catch(showError);
});
showRoster().catch(showError);

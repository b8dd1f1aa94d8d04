/**
 * The parts of the JSON routes' replies that the page reads.
 * @typedef {{label: string, start: number, end: number, parent: number, confidence: number}} Phrase
 * @typedef {{head: number, relation: string}} Arc
 * @typedef {{nodes: Phrase[], tags: string[], arcs: Arc[], brackets: string, placeholder: boolean, confidence: number}} Tree
 * @typedef {{label: string, start: number, end: number, confidenceAlone?: number, confidenceTogether?: number}} Change
 * @typedef {{added: Change[], removed: Change[], confidenceAlone: number}} Explanation
 * @typedef {{name: string, trees: Tree[], explanation?: Explanation}} MemberTrees
 * @typedef {{name: string, reason: string}} MissingPeer
 * @typedef {{word: string}} Token
 * @typedef {{status: string, message: string, tokens: Token[], members: MemberTrees[], missingPeers: MissingPeer[]}} Result
 * @typedef {{form: string, baseline: number, rankBefore: number}} SentHypothesis
 * @typedef {{inherited: number, consensus: number, total: number, rankAfter: number, inTree: boolean}} Reranking
 * @typedef {SentHypothesis & Reranking} Hypothesis
 */

/** @template H @typedef {{labels: string[], hypotheses: H[]}} Cache */
/** @template H @typedef {{member: string, omitted: number, cells: {start: number, end: number, caches: Cache<H>[]}[]}} Chart */
/** @typedef {[Chart<Hypothesis>, ...Chart<SentHypothesis>[]]} Charts The lead's, then each peer's. */

const headers = new Headers({ "Content-Type": "application/json" });

/** The server wants a token, or another one. */
export class TokenError extends Error {}

/** @param {string} token */
export function useToken(token) {
  try {
    headers.set("Authorization", `Bearer ${token.trim()}`);
  } catch {
    throw new TokenError("The token has characters that cannot be sent.");
  }
}

/** @param {string} route @param {RequestInit} request */
async function call(route, request) {
  const response = await fetch(route, { ...request, headers }).catch((cause) => {
    throw new Error("The server cannot be reached.", { cause });
  });

  // A proxy's error page is not JSON.
  const body = await response.json().catch(() => null);
  if (response.ok && body) {
    return body;
  }
  const message = `The server answered ${response.status}: ${body?.message ?? "the reply cannot be read"}.`;
  throw response.status === 401 ? new TokenError(headers.has("Authorization") ? message : "") : new Error(message);
}

/** @returns {Promise<{members: {name: string}[], version: string, missingPeers: MissingPeer[]}>} */
export const describe = () => call("v1/describe?allowMissingPeers=true", {});

/**
 * @param {string} text
 * @param {AbortSignal} signal
 * @returns {Promise<{result: Result, charts: Charts | []}>}
 */
export const parse = (text, signal) =>
  call("v1/chart", { method: "POST", signal, body: JSON.stringify({ text, options: { allMembers: true, explain: true } }) });

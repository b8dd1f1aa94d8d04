import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { after, test } from "node:test";
import { ROOT, TIMEOUT, launchBrowser, parse, scratch, start, trainDependencies, trainSamples } from "./product.js";

const SHORT = "The sailor opened the box with a knife .";
const NARROW = { viewport: { width: 360, height: 640 } };
const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };
const sampleWords = readFileSync(join(ROOT, "src/CoDecode.Cli/Samples/sentences.txt"), "utf8").match(/\w+/g);
const wordsOf = (count) => Array.from({ length: count }, (_, index) => sampleWords[index % sampleWords.length]).join(" ");

const [deep, flat] = await trainSamples();
const browser = await launchBrowser();

// So large a weight makes consensus change the trees of long sentences.
const server = await start("up", deep, flat, "--weight", "100");
after(() => Promise.all([browser.close(), server.stop()]));

/** Runs the steps on a fresh page. A script error, a breach of the policy or a request to another origin fails the test. */
async function visit({ url }, options, steps) {
  const page = await browser.newPage(options);
  const faults = [];
  page.setDefaultTimeout(TIMEOUT);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => /Content.Security.Policy|Trusted/.test(message.text()) && faults.push(message.text()));
  page.on("request", (request) => new URL(request.url()).origin !== url && faults.push(request.url()));
  try {
    await steps(page, await page.goto(url));
    assert.deepEqual(faults, []);
  } finally {
    await page.close();
  }
}

async function parseAndListen(page, sentence) {
  const [response] = await Promise.all([page.waitForResponse("**/v1/chart"), parse(page, sentence)]);
  return response.json();
}

async function saveDrawing(page, member) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByLabel(`Save SVG of ${member}`).press("Enter")]);
  assert.equal(download.suggestedFilename(), `${member}.svg`);
  return readFileSync(await download.path(), "utf8");
}

/** Opens a saved drawing by itself, as a user would, and returns its texts. */
async function readDrawing(drawing) {
  const viewer = await browser.newPage();
  await viewer.goto(`data:image/svg+xml;base64,${Buffer.from(drawing).toString("base64")}`);
  assert.equal(await viewer.locator("parsererror, script, img").count(), 0);
  return viewer.locator("text").allTextContents().finally(() => viewer.close());
}

const focused = (page) => page.locator(":focus");
const overflow = (page) => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);

test("trees stand side by side, under a strict policy", () => visit(server, {}, async (page, response) => {
  const { result } = await parseAndListen(page, SHORT);

  const [left, right] = await Promise.all(["deep", "flat"].map((name) => page.getByRole("article", { name }).boundingBox()));
  assert.ok(left.y === right.y && left.x + left.width <= right.x);
  for (const { name, trees: [tree] } of result.members) {
    const texts = await page.getByLabel(`Tree of ${name}`).locator("text").allTextContents();
    assert.equal(texts.filter((text) => text.endsWith("%")).length, tree.nodes.length - 1);
    assert.ok(tree.nodes.every(({ label }) => texts.includes(label)));
  }
  assert.match(response.headers()["content-security-policy"], /^default-src 'none'; script-src 'self';/);
  page.removeAllListeners("console");
  await assert.rejects(page.evaluate(() => document.write("<b>")), /Trusted/);
}));

test("60 words show what consensus changed, and a reranked cache", () => visit(server, {}, async (page) => {
  const { result, charts: [lead, peer] } = await parseAndListen(page, wordsOf(60));

  const changes = (kind) => result.members.flatMap(({ explanation }) => explanation[kind]).length;
  assert.ok(changes("added") + changes("removed") > 0);
  assert.equal(await page.locator(".member svg .added").count(), changes("added"));
  assert.equal(await page.locator(".changes .removed").count(), changes("removed"));
  assert.equal(await page.locator("[role=gridcell]").count(), (60 * 61) / 2);
  assert.equal(await overflow(page), 0);

  const isPromoted = ({ rankBefore, rankAfter }) => rankBefore > 1 && rankAfter === 1;
  const { start, end, caches } = lead.cells.find((cell) => cell.caches.some((cache) => cache.hypotheses.some(isPromoted)));
  const winner = caches.flatMap((cache) => cache.hypotheses).find(isPromoted);
  await page.locator(`.reranked[aria-label^="words ${start + 1} to ${end}:"]`).click();
  const row = page.locator("#caches tr.winner").filter({ has: page.getByText(winner.form, { exact: true }) });
  const cells = await row.locator("td").allTextContents();
  [winner.baseline, winner.inherited, winner.consensus, winner.total].forEach((score, column) =>
    assert.ok(Math.abs(Number(cells[column].replace("−", "-")) - score) < 0.006));
  assert.equal(cells[4], `${winner.rankBefore} → 1`);

  await page.keyboard.press("PageUp");
  assert.deepEqual(
    (await page.getByRole("table", { name: "Caches sent by flat" }).locator("code").allTextContents()).sort(),
    peer.cells.at(-1).caches.flatMap((cache) => cache.hypotheses.map(({ form }) => form)).sort());
}));

test("markup in a sentence stays text, on the page and in the saved SVG", () => visit(server, {}, async (page) => {
  const markup = `<img src=x onerror="document.title=1"> <script>document.title=2</script> </svg> &amp; ]]> \uFFFF 🙂 שלום`;
  const { result } = await parseAndListen(page, markup);

  const words = result.tokens.map(({ word }) => word);
  assert.equal(words.join(""), markup.replaceAll(" ", ""));
  assert.deepEqual(await page.locator("#chart-words span").allTextContents(), words);
  assert.equal(await page.locator("main img, main script").count(), 0);
  assert.equal(await page.title(), "CoDecode");
  const saved = await readDrawing(await saveDrawing(page, "deep"));
  assert.ok(words.every((word) => saved.includes(word.replace("\uFFFF", "\uFFFD"))));
}));

test("the keyboard alone parses, steps and opens cells", () => visit(server, {}, async (page) => {
  const tabTo = async (selector) => {
    for (let tabs = 0; await page.locator(`${selector}:focus`).count() === 0; tabs++) {
      assert.ok(tabs < 20, `Tab does not reach ${selector}`);
      await page.keyboard.press("Tab");
    }
  };
  await page.locator("#sentence:focus").waitFor();
  await page.keyboard.type(`${SHORT}\n`);
  await page.getByText("2 members parsed 9 words.").waitFor();

  await tabTo("#length");
  await page.keyboard.press("Home");
  assert.equal(await page.getByRole("gridcell").count(), 9);
  await page.keyboard.press("ArrowRight");
  assert.equal(await page.getByRole("gridcell").count(), 9 + 8);

  await tabTo("[role=gridcell]");
  for (const [key, span] of [
    ["Home", "words 1 to 2"], ["ArrowLeft", "words 1 to 2"], ["ArrowRight", "words 2 to 3"], ["ArrowUp", "words 2 to 4"],
    ["End", "words 7 to 9"], ["ArrowUp", "words 6 to 9"], ["ArrowDown", "words 6 to 8"], ["PageDown", "word 6"],
    ["PageUp", "words 1 to 9"],
  ]) {
    await page.keyboard.press(key);
    assert.ok((await focused(page).getAttribute("aria-label")).startsWith(`${span}:`), `${key} leads to ${span}`);
    assert.ok((await page.locator("#caches-title").textContent()).startsWith(`Cell of ${span}:`));
  }
  await page.keyboard.press("Enter");
  assert.equal(await focused(page).getAttribute("id"), "caches");
  await page.keyboard.press("Escape");
  assert.equal(await focused(page).getAttribute("aria-selected"), "true");
  assert.equal(await page.locator("#grid [tabindex='0']").count(), 1);
}));

test("a narrow, dark screen never scrolls sideways", () => visit(server, { ...NARROW, colorScheme: "dark" }, async (page) => {
  for (const sentence of [SHORT, `A ${"long".repeat(40)} word`, wordsOf(60)]) {
    await parse(page, sentence);
    await page.getByLabel("Fit without labels").uncheck();
    await page.locator("[aria-selected]").press("PageDown");
    await page.keyboard.press("End");

    const cell = await focused(page).boundingBox();
    assert.ok(cell.x >= 0 && cell.x + cell.width <= 360 && cell.width >= 24);
    assert.equal(await overflow(page), 0);
  }
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(18, 22, 29)");
}));

test("brackets are copied, or else selected", () => visit(server, CLIPBOARD, async (page) => {
  const { brackets } = (await parseAndListen(page, SHORT)).result.members[1].trees[0];

  await page.getByLabel("Copy brackets of flat").press("Enter");
  await page.getByText("Copied.").waitFor();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), brackets);

  await page.evaluate(() => delete Navigator.prototype.clipboard);
  await page.getByLabel("Copy brackets of flat").press("Enter");
  assert.equal(await page.evaluate(() => `${getSelection()}`), brackets);
}));

test("refusals are shown in place of the last trees", () => visit(server, {}, async (page) => {
  await parse(page, wordsOf(121));
  assert.match(await page.getByRole("alert").textContent(), /too long for its chart/);
  assert.equal(await page.getByRole("article").count(), 2);

  for (const [sentence, cause] of [[wordsOf(301), /301 words, and --max-words is 300/], [" ", /the sentence is empty/]]) {
    await parse(page, sentence);
    assert.match(await page.getByRole("alert").textContent(), cause);
    assert.equal(await page.getByRole("article").or(page.getByRole("grid")).count(), 0);
  }
}));

test("the page asks for the token and stores it nowhere", async (context) => {
  writeFileSync(join(scratch, "token"), "a-token-for-the-page");
  const guarded = await start("up", deep, flat, "--token-file", join(scratch, "token"));
  context.after(guarded.stop);
  await visit(guarded, {}, async (page) => {
    await page.locator("#token:focus").waitFor();
    await parse(page, SHORT);
    await page.keyboard.type("wrong\n");
    await page.getByText("the bearer token is wrong").waitFor();
    await page.keyboard.type("a-token-for-the-page\n");
    await page.getByText("2 members parsed 9 words.").waitFor();

    assert.equal(await page.getByRole("alert").textContent(), "");
    assert.deepEqual(await page.context().storageState(), { cookies: [], origins: [] });
  });
});

test("a lost peer is shown as degraded, and a lost server as an error", async (context) => {
  const peer = await start("serve", flat);
  context.after(peer.stop);
  const lead = await start("serve", deep, "--peer", peer.grpc);
  context.after(lead.stop);
  await visit(lead, {}, async (page) => {
    await page.getByText("deep leads flat").waitFor();
    await peer.stop();
    await parse(page, SHORT);
    assert.match(await page.getByRole("alert").textContent(), /^Degraded: flat takes no part/);
    assert.match(await page.getByRole("article", { name: "deep" }).textContent(), /Parsed alone/);
    assert.match(await page.getByRole("article", { name: "flat" }).textContent(), /No tree/);

    await lead.stop();
    await parse(page, SHORT);
    assert.equal(await page.getByRole("alert").textContent(), "The server cannot be reached.");
  });
});

test("a page of another origin is refused", async (context) => {
  const other = createServer((_, response) => response.setHeader("Content-Type", "text/html").end()).listen(0, "127.0.0.1");
  await once(other, "listening");
  const page = await browser.newPage();
  context.after(() => page.close().then(() => other.close()));
  await page.goto(`http://127.0.0.1:${other.address().port}`);

  const [response] = await Promise.all([
    page.waitForResponse("**/v1/parse"),
    page.evaluate((url) => {
      const form = Object.assign(document.createElement("form"), { method: "post", action: `${url}/v1/parse` });
      document.body.appendChild(form).submit();
    }, server.url),
  ]);

  assert.equal(response.status(), 403);
});

test("a dependency member shows its subtrees and lists its arcs", async (context) => {
  const lead = await start("up", await trainDependencies(), deep);
  context.after(() => lead.stop());
  await visit(lead, {}, async (page) => {
    await parse(page, "The owl sleeps .");

    const [arcs, phrases] = [0, 1].map((index) => page.getByRole("article").nth(index));
    const listed = await arcs.locator("ol li").allTextContents();
    assert.deepEqual(listed, ["The det of owl (2)", "owl nsubj of sleeps (3)", "sleeps root", ". punct of sleeps (3)"]);
    assert.ok((await arcs.locator("text").allTextContents()).includes("nsubj"));
    assert.equal(await phrases.getByText("Arcs").count(), 0);
  });
});

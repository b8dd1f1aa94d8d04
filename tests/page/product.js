// The programs under test: codecode from $CODECODE or the last 'dotnet build', and Chromium from $CHROMIUM or Debian.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const TIMEOUT = 180_000;
export const scratch = mkdtempSync(join(tmpdir(), "codecode-page-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

const CODECODE = process.env.CODECODE ?? join(ROOT, "artifacts/bin/CoDecode.Cli/debug/codecode");

export const run = async (program, args, options = {}) =>
  (await promisify(execFile)(program, args, { timeout: TIMEOUT, ...options })).stdout;

export const launchBrowser = () => chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });

/** Trains a member on each sample treebank, and returns the flags that name the models. */
export async function trainSamples() {
  const train = async (name) => {
    const [treebank, model] = [join(ROOT, `src/CoDecode.Cli/Samples/${name}.mrg`), join(scratch, `${name}.model`)];
    const recipe = ["--size", "small", "--epochs", "30", "--threads", "1"];
    await run(CODECODE, ["train", "--treebank", treebank, ...recipe, "--out", model]);
    return ["--model", model];
  };
  return Promise.all(["deep", "flat"].map(train));
}

/** Trains a dependency member, and returns the flags that name its model. */
export async function trainDependencies() {
  const model = join(scratch, "arcs.model");
  await run(CODECODE, ["train", "--kind", "dependency", "--treebank", join(ROOT, "tests/Common/sample.conllu"), "--out", model]);
  return ["--model", model];
}

/** Starts 'up' or 'serve' on free loopback ports. */
export async function start(verb, ...flags) {
  const child = spawn(CODECODE, [verb, "--listen", "127.0.0.1:0", "--http", "127.0.0.1:0", ...flags.flat(2)]);
  const closed = once(child, "close");
  process.on("exit", () => child.kill());
  const find = (stream, pattern) => new Promise((resolve) =>
    createInterface(stream).on("line", (line) => pattern.test(line) && resolve(line.match(pattern)[1])));
  let log = "";
  child.stderr.on("data", (text) => (log += text));
  const late = setTimeout(() => child.kill(), TIMEOUT);
  const [grpc, url] = await Promise.race([
    Promise.all([find(child.stdout, /^(http\S+)/), find(child.stderr, /HTTP at (\S+)/)]),
    closed.then(() => Promise.reject(new Error(`codecode ${verb} ended: ${log}`))),
  ]).finally(() => clearTimeout(late));
  return {
    grpc,
    url,
    async stop() {
      child.kill();
      await closed;
    },
  };
}

/** Types a sentence and waits for the page to show the answer. */
export async function parse(page, sentence) {
  await page.getByLabel("Sentence").fill(sentence);
  await page.keyboard.press("Enter");
  await page.getByText("Parsing…").waitFor({ state: "hidden" });
}

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { ROOT, run, scratch, start, trainSamples } from "./product.js";

const manual = readFileSync(join(ROOT, "docs/page.md"), "utf8");
const samples = [...manual.matchAll(/```sh\n(curl [^`]+)```\n\n```text\n([^`]+)```/g)];
writeFileSync(join(scratch, "token"), "a-token-for-the-samples\n");
const models = await trainSamples();
const [open, guarded] = await Promise.all([start("up", models), start("up", models, "--token-file", join(scratch, "token"))]);
after(() => Promise.all([open.stop(), guarded.stop()]));

test("every curl sample is followed by its output", () => assert.equal(samples.length, manual.match(/^curl /gm).length));

for (const [index, [, command, output]] of samples.entries()) {
  test(`curl sample ${index + 1} prints what the manual says`, async () => {
    const script = command.replaceAll("http://127.0.0.1:8080", (command.includes("Bearer") ? guarded : open).url);
    const env = { ...process.env, no_proxy: "127.0.0.1" };
    assert.equal(await run("bash", ["-o", "pipefail", "-c", script], { cwd: scratch, env }), output);
  });
}

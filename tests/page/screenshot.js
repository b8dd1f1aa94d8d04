// Renews docs/figures/page.png from members trained on the sample treebanks.
import { join } from "node:path";
import { ROOT, launchBrowser, parse, run, start, trainSamples } from "./product.js";

const [server, browser] = [await start("up", await trainSamples()), await launchBrowser()];
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.goto(server.url);
  await parse(page, "The girl who found the key lives near the station.");
  await page.getByLabel("Sentence").blur();
  const chart = await page.locator("#chart > .card").first().boundingBox();
  const clip = { x: 0, y: 0, width: 1280, height: chart.y + chart.height + 12 };
  const path = join(ROOT, "docs/figures/page.png");
  await page.screenshot({ path, fullPage: true, clip });
  await run("pngquant", ["--nofs", "--force", "--output", path, "64", path]);
} finally {
  await Promise.all([browser.close(), server.stop()]);
}

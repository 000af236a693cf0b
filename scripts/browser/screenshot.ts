import { fileURLToPath } from "node:url";
import type { Browser } from "playwright-core";
import { packageRoot } from "../../src/core/package.js";
import { withPage } from "./chromium.js";
import { REPORTS } from "./reports.js";

/** The example project's page, down to the end of its first hierarchy. */
export async function retakeScreenshot(browser: Browser): Promise<void> {
  const path = fileURLToPath(new URL("docs/report.png", packageRoot));
  const viewport = { width: 1000, height: 1200 };
  await withPage(browser, REPORTS.example(), { viewport }, async (page) => {
    const section = await page.locator("section").first().boundingBox();
    const height = section ? section.y + section.height + 14 : viewport.height;
    await page.screenshot({ path, clip: { x: 0, y: 0, width: viewport.width, height } });
  });
  console.log(`Wrote ${path}`);
}

// Tests the HTML report in Chromium. With --screenshot it retakes docs/report.png instead.
/// <reference lib="dom" />
import { test } from "node:test";
import { launch } from "./browser/chromium.js";
import { CHECKS } from "./browser/checks.js";
import { retakeScreenshot } from "./browser/screenshot.js";

const browser = await launch();
try {
  if (process.argv.includes("--screenshot")) await retakeScreenshot(browser);
  else for (const [name, check] of Object.entries(CHECKS)) await test(name, () => check(browser));
} finally {
  await browser.close();
}

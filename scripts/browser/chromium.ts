import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome"];

/** Starts the Chromium that `CHROMIUM_PATH` names, or else the one on `PATH`. */
export async function launch(): Promise<Browser> {
  const { CHROMIUM_PATH, PATH = "" } = process.env;
  const candidates = CHROMIUM_PATH
    ? [CHROMIUM_PATH]
    : NAMES.flatMap((name) => PATH.split(path.delimiter).map((folder) => path.join(folder, name)));
  const executablePath = candidates.find((file) => fs.existsSync(file));
  if (!executablePath) {
    console.error("Chromium was not found. Put it on PATH, or set CHROMIUM_PATH to its program.");
    process.exit(2);
  }
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** Opens a file with the network off, and fails if the page logs an error or loads anything. */
export async function withPage(
  browser: Browser,
  file: string,
  options: BrowserContextOptions,
  use: (page: Page) => Promise<void>,
): Promise<void> {
  const viewport = { width: 1280, height: 800 };
  const context = await browser.newContext({ offline: true, viewport, ...options });
  try {
    const page = await context.newPage();
    const url = pathToFileURL(file).href;
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => faults.push(message.text()));
    page.on("request", (request) => request.url() !== url && faults.push(request.url()));
    await page.goto(url);
    await use(page);
    assert.deepEqual(faults, []);
  } finally {
    await context.close();
  }
}

import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import type { Browser, Page } from "playwright-core";
import { inject } from "vitest";
import { CHECKOUT, USER_ENV } from "../install/support/shell.js";
import { requireProgram } from "./shop.js";

const SETTINGS = {
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "files.refactoring.autoSave": false,
  "json.schemaDownload.enable": false,
  "npm.fetchOnlinePackageInfo": false,
  "security.workspace.trust.startupPrompt": "never",
  "telemetry.telemetryLevel": "off",
  "typescript.disableAutomaticTypeAcquisition": true,
  "typescript.tsserver.useSyntaxServer": "always",
  "workbench.colorTheme": "Default Light Modern",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
};

/** code-server on loopback with the built extension, in a profile of its own and with no gallery. */
export async function startCodeServer() {
  const home = mkdtempSync(path.join(inject("scratch"), "code-server-"));
  mkdirSync(path.join(home, "User"));
  writeFileSync(path.join(home, "User/settings.json"), JSON.stringify(SETTINGS));
  writeFileSync(path.join(home, "config.yaml"), "auth: none\nbind-addr: 127.0.0.1:0\n");
  const flags = [
    "--config",
    "config.yaml",
    "--user-data-dir",
    ".",
    "--extensions-dir",
    "extensions",
  ]
    .map((each) => (each.startsWith("--") ? each : path.join(home, each)))
    .concat("--disable-telemetry", "--disable-update-check", "--disable-proxy");
  const env = {
    ...USER_ENV,
    // conda-forge puts the Node that it needs beside it.
    PATH: [path.dirname(await requireProgram("code-server")), USER_ENV.PATH].join(path.delimiter),
    EXTENSIONS_GALLERY: "{}",
    XDG_CONFIG_HOME: home,
    XDG_DATA_HOME: home,
  };

  const vsix = path.join(CHECKOUT, "editors/vscode/polymorph.vsix");
  await promisify(execFile)("code-server", [...flags, "--install-extension", vsix], {
    env,
  });
  const server = spawn("code-server", flags, {
    env,
    stdio: ["ignore", "pipe", "ignore"],
    // It starts several processes, which end with their group.
    detached: true,
  });
  const stop = async () => {
    if (server.pid === undefined || server.exitCode !== null) return;
    process.kill(-server.pid);
    await once(server, "exit");
  };
  for await (const line of createInterface(server.stdout)) {
    const address = /listening on (http:\S+)/.exec(line)?.[1];
    if (!address) continue;
    server.stdout.resume();
    return { address, stop };
  }
  throw new Error("code-server ended before it listened.");
}

/** The editor's window, driven with the keys and clicks of a user. */
export class Workbench {
  private constructor(readonly page: Page) {}

  static async open(browser: Browser, address: string, folder: string) {
    const context = await browser.newContext({ viewport: { width: 1280, height: 560 } });
    context.setDefaultTimeout(120_000);
    await context.route(
      (url) => url.origin !== new URL(address).origin,
      (route) => route.abort(),
    );
    const page = await context.newPage();
    await page.goto(`${address}?folder=${encodeURIComponent(folder)}`);
    await page.getByRole("treeitem", { name: "package.json" }).waitFor();
    return new Workbench(page);
  }

  /** The labels that the palette lists for a text. It stays open. */
  async search(text: string) {
    await this.page.keyboard.press("F1");
    await this.page.locator(".quick-input-box input").fill(text);
    return this.page.locator(".quick-input-list .label-name");
  }

  async run(command: string) {
    const labels = await this.search(`>${command}`);
    await labels.getByText(command, { exact: true }).first().click();
  }

  /** A name, which a line and a column may follow. */
  async openFile(place: string) {
    const name = path.basename(place).replace(/:.*/, "");
    await (await this.search(place)).getByText(name, { exact: true }).first().click();
    await this.editorOf(name).locator(".view-line").first().waitFor();
  }

  editorOf(name: string) {
    return this.page.locator(`.editor-instance .monaco-editor[data-uri$="/${name}"]`).first();
  }

  async trust() {
    await this.page.locator(".statusbar").getByText("Restricted Mode").click();
    await this.page.getByRole("button", { name: "Trust", exact: true }).click();
    await this.page.getByText("You trust this folder").waitFor();
    await this.page.keyboard.press("Escape");
  }
}

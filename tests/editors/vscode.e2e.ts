import { mkdirSync } from "node:fs";
import path from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launch } from "../../scripts/browser/chromium.js";
import { CHECKOUT } from "../install/support/shell.js";
import { UserProject } from "../install/support/user-project.js";
import { startCodeServer, Workbench } from "./code-server.js";
import { installShop } from "./shop.js";

const SCREENSHOTS = path.join(CHECKOUT, ".cache/screenshots");

let server: Awaited<ReturnType<typeof startCodeServer>> | undefined;
let browser: Browser | undefined;

beforeAll(async () => {
  server = await startCodeServer();
  browser = await launch();
  mkdirSync(SCREENSHOTS, { recursive: true });
});

afterAll(async () => {
  await browser?.close();
  await server?.stop();
});

async function open({ root }: UserProject, name: string) {
  if (!browser || !server) throw new Error("The editor has not started.");
  const workbench = await Workbench.open(browser, server.address, root);
  const shoot = (step: string) =>
    workbench.page.screenshot({ path: path.join(SCREENSHOTS, `${name}-${step}.png`) });
  onTestFinished(async () => {
    await shoot("end");
    await workbench.page.context().close();
  });
  return { workbench, page: workbench.page, shoot };
}

test("once the folder is trusted, a finding is shown, rewritten across files and undone", async () => {
  const project = await installShop();
  const output = await project.compileAndRun();
  const { workbench, page, shoot } = await open(project, "shop");
  const [fees, wallet] = [workbench.editorOf("fees.ts"), workbench.editorOf("wallet.ts")];
  const unsaved = page.locator(".tab.dirty");

  await workbench.openFile("fees.ts");
  await page.locator(".statusbar").getByText("Restricted Mode").waitFor();
  // The palette has the commands of each extension that is on.
  const commands = await workbench.search(">Restart");
  await commands.getByText("Developer: Restart").first().waitFor();
  expect(await commands.getByText("Polymorph").count()).toBe(0);
  expect(await fees.locator(".squiggly-error").count()).toBe(0);
  await page.keyboard.press("Escape");
  await workbench.trust();

  await workbench.run("View: Toggle Primary Side Bar Visibility");
  await workbench.openFile("fees.ts");
  await workbench.run("View: New Editor Group to the Right");
  await workbench.openFile("payments/wallet.ts");
  await wallet.getByText("no branch in 1 dispatch").waitFor();
  await fees.locator(".view-line").first().click();
  await workbench.openFile("fees.ts:9:18");
  await fees.locator(".squiggly-error").waitFor();
  await workbench.run("Show or Focus Hover");
  await page.getByText("polymorph/no-instanceof-chain").waitFor();
  await shoot("diagnostic");
  await page.keyboard.press("Escape");

  const rewrite = async (step: string) => {
    await page.keyboard.press("Control+Period");
    await page.locator(".action-widget").getByText("Payment.processingFee()").waitFor();
    await shoot(step);
    await page.keyboard.press("Enter");
    await wallet.getByText("processingFee").waitFor();
    await fees.locator(".squiggly-error").waitFor({ state: "detached" });
  };
  await rewrite("actions");
  await shoot("rewritten");
  await expect.poll(() => unsaved.count(), { timeout: 60_000 }).toBe(6);
  expect(project.read("src/fees.ts")).toContain("instanceof");

  await page.keyboard.press("Control+Z");
  await wallet.getByText("processingFee").waitFor({ state: "detached" });
  await fees.locator(".squiggly-error").waitFor();
  await expect.poll(() => unsaved.count(), { timeout: 60_000 }).toBe(0);

  await workbench.openFile("fees.ts:9:18");
  await rewrite("again");
  await workbench.run("File: Save All Files");
  await expect.poll(() => unsaved.count(), { timeout: 60_000 }).toBe(0);
  expect(project.read("src/fees.ts")).not.toContain("instanceof");
  expect(await project.compileAndRun()).toBe(output);

  await wallet.getByText("no branch in 1 dispatch").click();
  await page.locator(".peekview-widget").getByText("receipt.ts").first().waitFor();
});

test("without the package, it says what to install", async () => {
  const project = new UserProject();
  project.write({ "src/main.ts": "export {};\n" });
  const { workbench, page } = await open(project, "missing");
  await workbench.trust();
  await workbench.openFile("main.ts");
  const toast = page.locator(".notification-toast").getByText("Polymorph has no server");
  expect(await toast.textContent()).toContain("Install eslint-plugin-polymorph");
});

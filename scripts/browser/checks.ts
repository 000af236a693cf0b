import assert from "node:assert/strict";
import type { Browser, Locator, Page } from "playwright-core";
import { withPage } from "./chromium.js";
import { lowestContrast, luminanceOf } from "./contrast.js";
import { ODD_FILE, ODD_NAME, REPORTS } from "./reports.js";

export const CHECKS: Record<string, (browser: Browser) => Promise<void>> = {
  "the first screen shows the worst hierarchy and what a new subclass would miss": (browser) =>
    withPage(browser, REPORTS.example(), {}, async (page) => {
      const first = page.locator("nav tbody tr").first();
      assert.match(await first.innerText(), /Payment.*is missed at 1 site/s);
      assert.ok(await isInView(first));
      assert.ok(await isInView(page.locator(".new .missing").first()));
    }),

  "the keyboard leads from the ranking to a command, and copies it": (browser) =>
    withPage(
      browser,
      REPORTS.example(),
      { permissions: ["clipboard-read", "clipboard-write"] },
      async (page) => {
        // The first hierarchy, past its link back and its grid, to the second column's site.
        await press(page, "Tab Enter Tab Tab Tab Tab Enter");
        const site = page.locator("#hierarchy-1-site-2:target");
        await press(page, "Tab Enter");
        await site.getByRole("button").getByText("Copied").waitFor();
        const copied = await page.evaluate(() => navigator.clipboard.readText());
        assert.match(copied, /^npx polymorph refactor src\/fees\.ts:\d+ --to \w+$/);
        assert.equal(await page.getByRole("status").textContent(), `Copied: ${copied}`);
      },
    ),

  "without a clipboard the command is selected": (browser) =>
    withPage(browser, REPORTS.example(), {}, async (page) => {
      await page.evaluate(() => Reflect.deleteProperty(Navigator.prototype, "clipboard"));
      await page.getByRole("button").first().click();
      assert.equal(
        await page.evaluate(() => getSelection()?.toString()),
        await page.locator(".command code").first().textContent(),
      );
    }),

  "without scripts only the copy buttons are gone": (browser) =>
    withPage(browser, REPORTS.example(), { javaScriptEnabled: false }, async (page) => {
      assert.equal(await page.getByRole("button").count(), 0);
      assert.ok(await page.locator(".command code").first().isVisible());
    }),

  "light and dark both have a contrast of 4.5 or more": async (browser) => {
    for (const colorScheme of ["light", "dark"] as const) {
      await withPage(browser, REPORTS.example(), { colorScheme }, async (page) => {
        const paper = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
        assert.equal(luminanceOf(paper) > 0.5, colorScheme === "light");
        const contrast = await lowestContrast(page);
        assert.ok(contrast >= 4.5, `${colorScheme}: ${contrast}`);
      });
    }
  },

  "each kind of cell has a mark and a name, not only a colour": (browser) =>
    withPage(browser, REPORTS.example(), {}, async (page) => {
      const marks = new Set<string>();
      for (const name of ["handled", "inherited", "fallback", "missing"]) {
        marks.add(await page.getByRole("cell", { name, exact: true }).first().innerText());
      }
      assert.equal(marks.size, 4);
    }),

  "40 variants by 20 sites fit the width, and the headings stay in view": (browser) =>
    withPage(browser, REPORTS.large(), {}, async (page) => {
      assert.equal(await page.locator("tbody .mark").count(), 40 * 20);
      const corner = page.locator("tbody .mark").last();
      await corner.scrollIntoViewIfNeeded();
      assert.ok(await isInView(corner));
      assert.ok(await isInView(page.locator(".grid [scope=col]").last()));
      assert.ok(await isInView(page.locator(".grid [scope=row]").last()));
      assert.ok(await fitsWidth(page));
    }),

  "on a phone the grid scrolls sideways and the page does not": (browser) =>
    withPage(browser, REPORTS.large(), { viewport: { width: 375, height: 700 } }, async (page) => {
      await page.locator("tbody .mark").last().scrollIntoViewIfNeeded();
      assert.ok(await isInView(page.locator(".grid [scope=row]").last()));
      assert.ok(await fitsWidth(page));
    }),

  "names and paths stay text": (browser) =>
    withPage(browser, REPORTS.odd(), {}, async (page) => {
      assert.equal(await page.locator("h3").textContent(), `1 Compiler.${ODD_NAME}`);
      assert.equal(await page.locator(".place").first().textContent(), `${ODD_FILE}:1`);
      assert.equal(await page.locator("b", { hasText: "bold" }).count(), 0);
    }),

  "with nothing to report the page says so": (browser) =>
    withPage(browser, REPORTS.empty(), {}, async (page) => {
      assert.ok(await page.getByRole("heading", { name: "Nothing to report" }).isVisible());
      assert.equal(await page.locator("table").count(), 0);
    }),
};

async function press(page: Page, keys: string): Promise<void> {
  for (const key of keys.split(" ")) await page.keyboard.press(key);
}

/** Whether the middle of the element is on screen with nothing over it. */
function isInView(locator: Locator): Promise<boolean> {
  return locator.evaluate((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  });
}

function fitsWidth(page: Page): Promise<boolean> {
  return page.evaluate(() => document.documentElement.scrollWidth <= innerWidth);
}

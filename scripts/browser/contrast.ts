import type { Page } from "playwright-core";

/** The lowest WCAG contrast of any text on the page with the background behind it. */
export async function lowestContrast(page: Page): Promise<number> {
  const pairs = await page.locator("body *:not(script)").evaluateAll((elements) =>
    elements
      .filter(({ childNodes }) => [...childNodes].some(({ nodeValue }) => nodeValue?.trim()))
      .map((element) => {
        let painted = element;
        while (
          painted.parentElement &&
          getComputedStyle(painted).backgroundColor === "rgba(0, 0, 0, 0)"
        ) {
          painted = painted.parentElement;
        }
        return [getComputedStyle(element).color, getComputedStyle(painted).backgroundColor];
      }),
  );
  const ratios = pairs.map((pair) => {
    const levels = pair.map((colour) => luminanceOf(colour) + 0.05);
    return Math.max(...levels) / Math.min(...levels);
  });
  return Math.min(...ratios);
}

/** Of a computed colour, "rgb(r, g, b)": 0 for black and 1 for white. */
export function luminanceOf(colour: string): number {
  const [red = 0, green = 0, blue = 0] = Array.from(colour.matchAll(/\d+/g), ([digits]) => {
    const share = Number(digits) / 255;
    return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

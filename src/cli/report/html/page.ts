import { createHash } from "node:crypto";
import type { HierarchyReport, Report } from "../model.js";
import { effectOnNewSubclass, placeOf, sizeOf, summaryOf } from "../wording.js";
import { grid, legend } from "./grid.js";
import { markup, Markup, prose } from "./markup.js";
import { ranking } from "./ranking.js";
import { SCRIPT } from "./script.js";
import { siteList } from "./sites.js";
import { STYLE } from "./style.js";

/** One page that needs nothing else, and whose policy lets it load nothing else. */
export function formatHtml(report: Report): string {
  const { hierarchies } = report;
  const policy = `default-src 'none'; style-src ${hashOf(STYLE)}; script-src ${hashOf(SCRIPT)}`;
  return markup`<!doctype html>
    <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="${policy}">
      <title>Type dispatch · polymorph report</title>
      <style>${new Markup(STYLE)}</style>
    </head>
    <body>
      <header>
        <h1>Type dispatch</h1>
        <p>${summaryOf(report)}</p>
      </header>
      <main>
        ${hierarchies.length > 0 ? [ranking(hierarchies), hierarchies.map(section)] : nothing()}
      </main>
      <p id="status" class="unseen" role="status"></p>
      <script>${new Markup(SCRIPT)}</script>
    </body>
    </html>
  `.source;
}

function section(hierarchy: HierarchyReport, index: number): Markup {
  const id = `hierarchy-${index + 1}`;
  return markup`<section id="${id}" aria-labelledby="${id}-name">
    <div class="heading">
      <h2 id="${id}-name">${index + 1}. ${hierarchy.name}</h2>
      <span class="quiet">${sizeOf(hierarchy)}</span>
      <span class="place">${placeOf(hierarchy.location)}</span>
      <a href="#ranking">Ranking</a>
    </div>
    <p class="verdict">A new subclass <strong>${prose(effectOnNewSubclass(hierarchy, true))}</strong>.</p>
    ${legend(hierarchy)}
    <div class="panes">${grid(hierarchy, id)}${siteList(hierarchy, id)}</div>
  </section>`;
}

function nothing(): Markup {
  return markup`<section>
    <h2>Nothing to report</h2>
    <p>No <code>if</code> chain, ternary or <code>switch</code> in these files tells the classes of
    one of the project's hierarchies apart. <code>polymorph check</code> also looks at casts,
    overrides and discriminated unions.</p>
  </section>`;
}

function hashOf(source: string): string {
  return `'sha256-${createHash("sha256").update(source).digest("base64")}'`;
}

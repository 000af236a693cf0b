import { listNames } from "../../../core/prose.js";
import type { HierarchyReport, ReportedFix, ReportedSite } from "../model.js";
import { describeSite, missingAt, placeOf, refusalsAt, SUPPRESSED } from "../wording.js";
import { type Markup, markup, prose } from "./markup.js";

/** Each site with its fix, numbered as the grid's columns are. */
export function siteList({ sites }: HierarchyReport, id: string): Markup {
  return markup`<ol class="sites">${sites.map((site, index) => card(site, index + 1, id))}</ol>`;
}

function card(site: ReportedSite, number: number, id: string): Markup {
  const missing = missingAt(site);
  return markup`<li id="${id}-site-${number}" tabindex="-1">
    <div class="heading">
      <h3><span class="number">${number}</span> ${site.name}</h3>
      <span class="place">${placeOf(site.location)}</span>
    </div>
    <p class="quiet">
      ${prose(describeSite(site))}
      ${missing.length > 0 && markup`<span class="alarm">Misses ${prose(listNames(missing))}.</span>`}
    </p>
    ${site.remedy ? remedy(site.remedy, site) : refusals(site)}
  </li>`;
}

function remedy({ target, summary, command }: ReportedFix, { name }: ReportedSite): Markup {
  return markup`<p><b class="target">${target}</b> ${prose(summary)}</p>
    <div class="command">
      <code>${command}</code>
      <button type="button" aria-label="Copy the command for ${name}" hidden>Copy</button>
    </div>`;
}

function refusals(site: ReportedSite): Markup {
  if (site.suppressed) return markup`<p>${SUPPRESSED}</p>`;
  const reasons = refusalsAt(site).map(
    ({ targets, reason, place }) =>
      markup`<li><b>${targets}</b>: ${prose(reason)} <span class="place">${place}</span></li>`,
  );
  return markup`<p>No recommended rewrite:</p><ul class="refusals">${reasons}</ul>`;
}

import { type Guide, guidesOf } from "../guides.js";
import {
  type Cell,
  COVERAGES,
  type HierarchyReport,
  type ReportedSite,
  type TreeType,
} from "../model.js";
import { GUARDED, LEGEND, markOf, NEW_SUBCLASS, placeOf } from "../wording.js";
import { type Markup, markup } from "./markup.js";

/** More columns than this may not fit a desktop window, so the grid scrolls by itself. */
const MANY_SITES = 22;

/** The class tree, with a cell for each variant at each site. */
export function grid({ name, types, sites }: HierarchyReport, id: string): Markup {
  const classes = sites.length > MANY_SITES ? "grid scrolls" : "grid";
  const label = `Variants of ${name} against dispatch sites`;
  return markup`<div class="${classes}" role="group" aria-label="${label}" tabindex="0"><table>
    <thead>
      <tr><td></td>${sites.map((site, index) => columnHeading(site, index + 1, id))}</tr>
      <tr class="new">
        <th scope="row">+ ${NEW_SUBCLASS}</th>
        ${sites.map((site) => cell(site.newSubclass, NEW_SUBCLASS, site))}
      </tr>
    </thead>
    <tbody>${Array.from(guidesOf(types), ([type, guides]) => row(type, guides, sites))}</tbody>
  </table></div>`;
}

/** Explains the marks that the grid uses. */
export function legend({ sites }: HierarchyReport): Markup {
  const cells = sites.flatMap(({ cells, newSubclass }) => [newSubclass, ...Object.values(cells)]);
  const entry = (name: string, { mark, meaning }: typeof GUARDED): Markup =>
    markup`<li><span class="mark ${name}">${mark}</span> <b>${name}</b> ${meaning}</li>`;
  const used = COVERAGES.filter((name) => cells.some(({ coverage }) => coverage === name));
  return markup`<ul class="legend" aria-label="Legend">
    ${used.map((name) => entry(name, LEGEND[name]))}
    ${cells.some(({ guarded }) => guarded) && entry("guarded", GUARDED)}
  </ul>`;
}

function columnHeading({ name, location }: ReportedSite, number: number, id: string): Markup {
  // Cut short, the methods of one class would all read the same.
  const member = name.replace(/^[^.]+\.(?!constructor$)(?=[\w#$]+$)/, "");
  return markup`<th scope="col"><a href="#${id}-site-${number}" title="${name} (${placeOf(location)})">
    <span class="upright">${member}</span> <span class="number">${number}</span>
  </a></th>`;
}

function row(type: TreeType, guides: readonly Guide[], sites: readonly ReportedSite[]): Markup {
  const { id, kind, parent, isVariant, location } = type;
  const origin = parent === null ? kind : `${kind}, derives from ${parent}`;
  const cells = sites.map((site) => cell(isVariant ? site.cells[id] : undefined, id, site));
  return markup`<tr class="${isVariant ? "variant" : "base"}">
    <th scope="row" title="${id}: ${origin} (${placeOf(location)})"><div class="branch">
      ${guides.map((guide) => markup`<span class="guide ${guide}"></span>`)}
      <span class="name">${id}</span>
      ${kind !== "class" && markup`<small>${kind === "interface" ? kind : "abstract"}</small>`}
    </div></th>${cells}
  </tr>`;
}

function cell(cell: Cell | undefined, variant: string, site: ReportedSite): Markup {
  if (!cell) return markup`<td></td>`;
  const state = cell.guarded ? `${cell.coverage}, guarded` : cell.coverage;
  const title = `${variant} in ${site.name}: ${state}`;
  return markup`<td class="mark ${cell.coverage}" aria-label="${state}" title="${title}">${markOf(cell)}</td>`;
}

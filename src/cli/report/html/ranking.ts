import type { HierarchyReport } from "../model.js";
import { effectOnNewSubclass, variantCountOf } from "../wording.js";
import { type Markup, markup } from "./markup.js";

export function ranking(hierarchies: readonly HierarchyReport[]): Markup {
  const most = hierarchies[0]?.typeTests ?? 0;
  return markup`<nav id="ranking" aria-label="Hierarchies, the one with the most type tests first">
    <table>
      <thead><tr>
        <th scope="col">Hierarchy</th>
        <th scope="col">Type tests</th>
        <th scope="col" class="amount">Sites</th>
        <th scope="col" class="amount">Variants</th>
        <th scope="col">A new subclass…</th>
      </tr></thead>
      <tbody>${hierarchies.map((hierarchy, index) => row(hierarchy, index + 1, most))}</tbody>
    </table>
  </nav>`;
}

function row(hierarchy: HierarchyReport, rank: number, most: number): Markup {
  const { name, typeTests, sites } = hierarchy;
  const isMissed = sites.some(({ newSubclass }) => newSubclass.coverage === "missing");
  const share = Math.ceil((100 * typeTests) / most);
  return markup`<tr>
    <th scope="row"><a href="#hierarchy-${rank}">${rank}. ${name}</a></th>
    <td><div class="bar">
      <span>${typeTests}</span>
      <svg aria-hidden="true"><rect width="${share}%" height="100%" rx="2"/></svg>
    </div></td>
    <td class="amount">${sites.length}</td>
    <td class="amount">${variantCountOf(hierarchy)}</td>
    <td class="${isMissed ? "alarm" : "quiet"}">${effectOnNewSubclass(hierarchy)}</td>
  </tr>`;
}

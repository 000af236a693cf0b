import ts from "../../src/compiler/typescript.cjs";
import { cached, remember } from "../../src/core/cached.js";
import { stepBefore } from "../../src/semantics/flow/graph.js";
import { endsBlock } from "../../src/semantics/flow/outcomes.js";
import { hasOpenRoute, openIf, type Step } from "../../src/semantics/flow/step.js";
import { candidateNodesIn } from "../../src/syntax/candidate-nodes.js";
import { linksOf, pathOf } from "../../src/syntax/expressions.js";
import { outermostFunctionOf } from "../../src/syntax/tree.js";
import { isKept, siteAt, type TestSite } from "./test-sites.js";

/** The sites that test one path in one function. */
export interface Group {
  readonly sites: Map<ts.Node, TestSite>;
  readonly comparisons: Set<string | undefined>;
  /** Those whose result is kept for later. */
  readonly kept: TestSite[];
  /** Steps that are known to be reachable with no site having held. */
  readonly unguarded: Set<Step>;
}

export interface LaterSite extends TestSite {
  readonly group: Group;
  /** Whether it may run only after another site has held, as opposed to failed. */
  readonly mayBeGuarded: boolean;
}

/** The sites that an earlier one could decide, in source order. It needs no types. */
export const laterSitesIn = cached((file: ts.SourceFile): LaterSite[] => {
  const later: LaterSite[] = [];
  const groups = new Map<string, Group>();
  const createGroup = (): Group => ({
    sites: new Map(),
    comparisons: new Set(),
    kept: [],
    unguarded: new Set(),
  });
  for (const node of candidateNodesIn(file)) {
    const site = siteAt(node);
    const path = site && pathOf(site.subject);
    if (site && path !== undefined) {
      const group = remember(groups, `${outermostFunctionOf(node).pos}:${path}`, createGroup);
      if (group.kept.some((kept) => bearsOn(kept, site))) {
        later.push({ ...site, group, mayBeGuarded: true });
      } else if (mayBeDecided(site, group)) {
        later.push({ ...site, group, mayBeGuarded: mayBeGuarded(site, group) });
      }
      group.sites.set(site.node, site);
      group.comparisons.add(site.comparison);
      if (isKept(site.node)) group.kept.push(site);
    }
  }
  return later;
});

/** Fields compared with different constants are left to the compiler, which objects to a clash. */
function bearsOn(earlier: TestSite, { comparison }: TestSite): boolean {
  return !comparison || !earlier.comparison || earlier.comparison === comparison;
}

function mayBeDecided(site: TestSite, { sites, comparisons }: Group): boolean {
  const { comparison } = site;
  const hasRelated = comparison
    ? comparisons.has(comparison) || comparisons.has(undefined)
    : sites.size > 0;
  return (
    hasRelated &&
    !canAvoid(placeOf(site), (step) => {
      const earlier = step.kind === "test" ? sites.get(step.node) : undefined;
      return !!earlier && bearsOn(earlier, site);
    })
  );
}

function mayBeGuarded(site: TestSite, { sites, unguarded }: Group): boolean {
  const place = placeOf(site);
  const isSuccess = (step: Step): boolean =>
    step.kind === "test" && step.holds && sites.has(step.node);
  if (!canAvoid(place, isSuccess, unguarded)) return true;
  if (place) unguarded.add(place);
  return false;
}

function placeOf({ node, operand, subject }: TestSite): Step | undefined {
  return stepBefore(operand ? node.parent : (linksOf(subject)[0] ?? subject));
}

/** Whether some route surely gets here without such a step. A block's last call may never return. */
function canAvoid(
  place: Step | undefined,
  isAvoided: (step: Step) => boolean,
  known?: ReadonlySet<Step>,
): boolean {
  return (
    !place ||
    hasOpenRoute(place, (step) => {
      if (known?.has(step)) return "open";
      if (step.kind === "start") {
        const { container } = step;
        return openIf(
          !ts.isExpression(container) || canAvoid(stepBefore(container), isAvoided, known),
        );
      }
      return isAvoided(step) || (step.kind === "action" && endsBlock(step.node))
        ? "closed"
        : undefined;
    })
  );
}

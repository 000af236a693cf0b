import ts from "../../src/compiler/typescript.cjs";
import { cached, remember } from "../../src/core/cached.js";
import type { TypeTest } from "../../src/semantics/dispatch/condition.js";
import type { Dispatch } from "../../src/semantics/dispatch/dispatch.js";
import { entitiesToldApart } from "../../src/semantics/dispatch/named-variants.js";
import { isFactory } from "../../src/semantics/dispatch/open-dispatch.js";
import { mayTestHierarchy } from "../../src/semantics/dispatch/prefilters.js";
import { dispatchesIn } from "../../src/semantics/dispatch/read-dispatch.js";
import { isOnUnion } from "../../src/semantics/dispatch/subject.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { functionOrFileOf } from "../../src/syntax/tree.js";

/** The open hierarchy whose variants a dispatch tells apart, if it does. */
export function hierarchyToldApartBy(dispatch: Dispatch): Entity | undefined {
  const { root, tests } = dispatch;
  const isSite =
    !!root &&
    entitiesToldApart(dispatch, ({ isOwned }) => isOwned).length > 1 &&
    !isOnUnion(dispatch) &&
    !(tests.some(({ kind }) => kind === "tag") && isFactory(dispatch));
  return isSite ? root : undefined;
}

/** The function that holds a dispatch, or its file if none does. */
export function functionAround({ anchor }: Dispatch): ts.Node {
  return functionOrFileOf(anchor);
}

const sitesByRoot = cached((_: Hierarchy) => new Map<Entity, ReadonlyMap<ts.Node, Dispatch>>());

/** The functions of the project that tell a hierarchy apart, each with its first dispatch on it. */
export function sitesOf(root: Entity, hierarchy: Hierarchy): ReadonlyMap<ts.Node, Dispatch> {
  return remember(sitesByRoot(hierarchy), root, () => {
    const search = (words: readonly string[]): Dispatch[] =>
      filesMentioning(words, hierarchy)
        .flatMap((file) => dispatchesIn(file, hierarchy, mayTestHierarchy))
        .filter((dispatch) => dispatch.root === root && hierarchyToldApartBy(dispatch));
    // Reading every file would wake the checker for all of them on each keystroke. A site names a
    // class, or else a tag or a guard, and those are learnt from the sites that do.
    const names = hierarchy.descendantsOf(root).map(({ name }) => name);
    const learnt = search(names).flatMap(({ tests }) => tests.flatMap(wordsOf));
    const sites = new Map<ts.Node, Dispatch>();
    for (const site of search([...names, ...learnt]))
      remember(sites, functionAround(site), () => site);
    return sites;
  });
}

function wordsOf(test: TypeTest): string[] {
  const guard = test.via && ts.isCallExpression(test.node) && ts.getNameOfDeclaration(test.via);
  if (guard) return [guard.getText()];
  return test.kind === "tag" ? [test.tag.name] : [];
}

const wordsIn = cached((file: ts.SourceFile) => new Set(file.text.match(/[\p{ID_Continue}$]+/gu)));

function filesMentioning(words: readonly string[], hierarchy: Hierarchy): ts.SourceFile[] {
  const wanted = [...new Set(words)];
  return hierarchy.ownedFiles.filter((file) => wanted.some((word) => wordsIn(file).has(word)));
}

import ts from "../../compiler/typescript.cjs";
import { cached } from "../../core/cached.js";
import { functionOf, isThis } from "../../syntax/expressions.js";
import { isReference, localSymbolAt } from "../../syntax/references.js";
import { contains, enclosingFunction, findAll, findNames, thisScopeOf } from "../../syntax/tree.js";
import { entityDeclarationsIn } from "../hierarchy/members.js";
import { ModuleGraph } from "../modules/graph.js";
import type { Dispatch } from "./dispatch.js";
import { failingFallbackOf } from "./fallback.js";
import { entitiesNamedIn } from "./named-variants.js";
import { mentionsOfSubject } from "./subject.js";

/**
 * The first thing that ties the branches to their caller: its object or class, a function that it was
 * given, or a name from a layer that the files of the classes know nothing of. With none, they are the
 * classes' own behaviour, and would bring nothing new to them.
 */
export const tieToCallerOf = cached((dispatch: Dispatch): ts.Node | undefined => {
  const { branches, fallback, nodes, anchor, hierarchy } = dispatch;
  const bodies = [
    ...branches.flatMap(({ body }) => body.nodes),
    ...(failingFallbackOf(dispatch) ? [] : (fallback?.nodes ?? [])),
  ];
  const mentions = mentionsOfSubject(dispatch, bodies);
  const homes = homesOf(dispatch);
  const enclosing = enclosingFunction(anchor);
  const owner = ts.findAncestor(anchor, ts.isClassLike);
  const isForeignOwner = !!owner && !homes.has(owner);
  const files = new Set([...homes].map((home) => home.getSourceFile()));

  const graph = ModuleGraph.of(hierarchy.program);
  // A module that the classes import already, or a helper module that imports nothing.
  const isWithinReach = (module: ts.SourceFile | undefined): boolean =>
    !!module &&
    module !== anchor.getSourceFile() &&
    ((hierarchy.isOwned(module) &&
      graph.importsIn(module).length === 0 &&
      entityDeclarationsIn(module).length === 0) ||
      [...files].some((file) => graph.importsIn(file).some(({ target }) => target === module)));
  const isRecursion = (node: ts.Node): boolean => {
    const callee = ts.isPropertyAccessExpression(node.parent) ? node.parent : node;
    const declaration = hierarchy.symbolAt(callee)?.valueDeclaration;
    return !!enclosing && !!declaration && functionOf(declaration) === enclosing;
  };
  const isTie = (node: ts.Node): boolean => {
    if (isThis(node)) return thisScopeOf(node) === thisScopeOf(anchor);
    const declaration = isReference(node) ? hierarchy.symbolAt(node)?.declarations?.[0] : undefined;
    const local = localSymbolAt(node, hierarchy.checker)?.declarations?.[0];
    if (!isReference(node) || !local || nodes.some((root) => contains(root, local))) return false;
    if (declaration === owner) return isForeignOwner;
    if (enclosingFunction(local)) {
      const annotation =
        ts.isVariableDeclaration(local) || ts.isParameter(local) ? local.type : undefined;
      return (
        hierarchy.checker.getTypeAtLocation(node).getNonNullableType().getCallSignatures().length >
          0 || findAll(annotation ? [annotation] : [], isReference).some(isTie)
      );
    }
    const isGlobal = local.getSourceFile() !== node.getSourceFile();
    return (
      !isGlobal &&
      !isWithinReach(declaration?.getSourceFile()) &&
      ![...files].some((file) => findNames(file, node.text).length > 0)
    );
  };
  return findAll(bodies, (node) => isThis(node) || isReference(node)).find(
    (node) => !mentions.some((each) => contains(each, node)) && isTie(node) && !isRecursion(node),
  );
});

/** The declarations of the classes that the dispatch names, and of their owned bases. */
function homesOf(dispatch: Dispatch): Set<ts.Node> {
  return new Set(
    entitiesNamedIn(dispatch)
      .flatMap((entity) => [...dispatch.hierarchy.lineageOf(entity)])
      .filter(({ isOwned }) => isOwned)
      .map(({ declaration }) => declaration),
  );
}

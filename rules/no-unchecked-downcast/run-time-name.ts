import ts from "../../src/compiler/typescript.cjs";
import { flowContainerOf } from "../../src/semantics/flow/graph.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { declarationOf, isBinding, isTypeOnly } from "../../src/semantics/modules/bindings.js";
import { LoadOrder } from "../../src/semantics/modules/load-order.js";

/** Whether `instanceof` with this name can run here, and passes all that the cast was right for. */
export function canTestFor(entity: Entity, name: ts.EntityName, hierarchy: Hierarchy): boolean {
  const { checker } = hierarchy;
  const isOnlyExtended = hierarchy
    .descendantsOf(entity)
    .every((other) => hierarchy.inheritsFrom(other, entity));
  if (hierarchy.symbolAt(name) !== entity.symbol || !isOnlyExtended) return false;

  let first = name;
  while (ts.isQualifiedName(first)) first = first.left;
  const value = checker.resolveName(first.text, name, ts.SymbolFlags.Value, false);
  const declaration = value && checker.getExportSymbolOfSymbol(value).declarations?.[0];
  if (!declaration || hierarchy.resolve(value) !== hierarchy.symbolAt(first)) return false;
  if (!entity.isClass) return !entity.isOwned && !!entity.symbol.valueDeclaration;
  if (!isBinding(declaration))
    return declaration.end < name.pos || flowContainerOf(name) !== flowContainerOf(declaration);
  return reachesRunTime(value, hierarchy) && mayLoad(declarationOf(declaration), hierarchy);
}

/** No `import type` or `export type` lies between a name and its declaration. */
function reachesRunTime(symbol: ts.Symbol, { checker }: Hierarchy): boolean {
  const aliases = new Set([symbol]);
  for (const alias of aliases) {
    if (alias.declarations?.some(isTypeOnly)) return false;
    const next = alias.flags & ts.SymbolFlags.Alias && checker.getImmediateAliasedSymbol(alias);
    if (next) aliases.add(next);
  }
  return true;
}

/** An import that only types needed is erased, and the check would make it run. */
function mayLoad(statement: ts.ImportDeclaration | undefined, hierarchy: Hierarchy): boolean {
  const order = LoadOrder.of(hierarchy);
  if (!statement || order.runs(statement)) return !!statement;
  const changes = { started: new Set([statement]), stopped: new Set<never>(), appended: new Map() };
  return "kept" in order.judge(changes);
}

import ts from "../../compiler/typescript.cjs";
import type { Body, Dispatch } from "../../semantics/dispatch/dispatch.js";
import { referencesInFile } from "../../semantics/hierarchy/writes.js";
import { namesDeclaredBy } from "../../syntax/references.js";
import { contains, enclosingFunction, findAll } from "../../syntax/tree.js";
import { refuse } from "../refusal.js";

/** Refuses where a body declares something that code outside it uses: a `var`, or a name shared by cases. */
export function requireOwnLocals(bodies: readonly Body[], { hierarchy, anchor }: Dispatch): void {
  const enclosing = enclosingFunction(anchor);
  for (const { nodes } of bodies) {
    const hoisted = findAll(nodes, ts.isVariableDeclaration)
      .filter((each) => !(ts.getCombinedNodeFlags(each) & ts.NodeFlags.BlockScoped))
      .filter((each) => !ts.isCatchClause(each.parent) && enclosingFunction(each) === enclosing)
      .map(({ name }) => name);
    for (const name of [...namesDeclaredBy(nodes), ...hoisted]) {
      const symbol = hierarchy.symbolAt(name);
      const mentions = symbol
        ? [...referencesInFile(symbol, hierarchy), ...(symbol.declarations ?? [])]
        : [];
      const outside = mentions.find((mention) => !nodes.some((node) => contains(node, mention)));
      if (outside) {
        refuse(
          "captured-variable",
          `\`${name.getText()}\` is declared in one branch and used outside it`,
          outside,
        );
      }
    }
  }
}

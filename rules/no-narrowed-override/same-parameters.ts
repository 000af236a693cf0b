import ts from "../../src/compiler/typescript.cjs";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import type { Member } from "../../src/semantics/hierarchy/members.js";
import { findAll } from "../../src/syntax/tree.js";

/** Whether a method repeats its base's parameters word for word, as most do. It computes no type. */
export function repeatsParameters(member: Member, base: Member, hierarchy: Hierarchy): boolean {
  const [own, theirs] = [member, base].map(({ declarations: [first, overload] }) =>
    !overload && ts.isFunctionLike(first) ? first.parameters : undefined,
  );
  return (
    !!own &&
    !!theirs &&
    own.every((parameter, index) => {
      const other = theirs[index];
      return !!other && isAlike(parameter, other, hierarchy);
    })
  );
}

function isAlike(
  own: ts.ParameterDeclaration,
  base: ts.ParameterDeclaration,
  hierarchy: Hierarchy,
): boolean {
  if (!own.type || !base.type) return false;
  if (own.type.getText() !== base.type.getText() || arityOf(own) !== arityOf(base)) return false;
  // One spelling may name two types: in two files, or as the type parameters of two classes.
  const [mine = [], theirs = []] = [own.type, base.type].map((type) =>
    findAll([type], ts.isIdentifier).map((name) => hierarchy.symbolAt(name)),
  );
  return mine.every((symbol, index) => symbol === theirs[index]);
}

function arityOf(parameter: ts.ParameterDeclaration): string {
  if (parameter.name.getText() === "this") return "this";
  if (parameter.dotDotDotToken) return "rest";
  return (parameter.questionToken ?? parameter.initializer) ? "optional" : "required";
}

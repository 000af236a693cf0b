import ts from "../../compiler/typescript.cjs";
import { findAll } from "../../syntax/tree.js";

/** Whether an argument bears on a type parameter: directly, or through its own bound or another's. */
export function isSettledByArguments(parameter: ts.TypeParameterDeclaration): boolean {
  const { parent } = parameter;
  if (!ts.isFunctionLike(parent)) return false;
  const all = parent.typeParameters ?? [];
  const mentions = (node: ts.Node | undefined, { name }: ts.TypeParameterDeclaration): boolean =>
    !!node && findAll([node], ts.isIdentifier).some(({ text }) => text === name.text);
  const linked = new Set([parameter]);
  for (const each of linked) {
    for (const other of all) {
      if (mentions(each.constraint, other) || mentions(other.constraint, each)) linked.add(other);
    }
  }
  return [...linked].some((each) => parent.parameters.some((given) => mentions(given, each)));
}

/** Whether a type parameter's bound is a function of what the caller passes: `T extends Shapes[Kind]`. */
export function isBoundByArguments({
  constraint,
  parent,
  name,
}: ts.TypeParameterDeclaration): boolean {
  const named = new Set(
    findAll(constraint ? [constraint] : [], ts.isIdentifier).map(({ text }) => text),
  );
  const others = (ts.isFunctionLike(parent) ? parent.typeParameters : undefined) ?? [];
  return others.some(
    (other) => other.name !== name && named.has(other.name.text) && isSettledByArguments(other),
  );
}

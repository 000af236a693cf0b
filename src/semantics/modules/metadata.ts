import tsutils from "../../compiler/ts-api-utils.cjs";
import ts from "../../compiler/typescript.cjs";

/** Whether `emitDecoratorMetadata` writes the types of this declaration into the JavaScript. */
export function hasMetadata(declaration: ts.Node, options: ts.CompilerOptions): boolean {
  if (!options.emitDecoratorMetadata) return false;
  if (ts.isParameter(declaration)) return hasMetadata(declaration.parent, options);
  if (!ts.isClassElement(declaration)) return false;
  const { parent, name } = declaration;
  const twins =
    ts.isAccessor(declaration) && ts.isClassLike(parent)
      ? parent.members.filter((member) => member.name?.getText() === name?.getText())
      : [];
  return [
    ts.isConstructorDeclaration(declaration) ? parent : declaration,
    ...twins,
    ...(ts.isFunctionLike(declaration) ? declaration.parameters : []),
  ].some((node) => ts.canHaveDecorators(node) && !!ts.getDecorators(node));
}

/** Whether a name in a type is one that decorator metadata reads at run time, if it names a value. */
export function isInMetadata(name: ts.Node, options: ts.CompilerOptions): boolean {
  if (!options.emitDecoratorMetadata) return false;
  let type = name.parent;
  while (ts.isQualifiedName(type)) type = type.parent;
  if (!ts.isTypeReferenceNode(type)) return false;
  let holder = type.parent;
  for (; ts.isTypeNode(holder); holder = holder.parent) {
    if (!isSeenThrough(holder, type, options)) return false;
  }
  return hasMetadata(holder, options);
}

/** `A | B` and `A[]` are written as `Object` and `Array`, but `(A)` and `...all: A[]` as `A`. */
function isSeenThrough(outer: ts.TypeNode, type: ts.Node, options: ts.CompilerOptions): boolean {
  if (ts.isParenthesizedTypeNode(outer)) return true;
  if (ts.isArrayTypeNode(outer) || ts.isTypeReferenceNode(outer))
    return ts.isParameter(outer.parent) && !!outer.parent.dotDotDotToken;
  const dropsNull = !tsutils.isStrictCompilerOptionEnabled(options, "strictNullChecks");
  const isDropped = (text: string): boolean =>
    text === "never" || (dropsNull && (text === "null" || text === "undefined"));
  return (
    (ts.isUnionTypeNode(outer) || ts.isIntersectionTypeNode(outer)) &&
    outer.types.every((each) => each.getText() === type.getText() || isDropped(each.getText()))
  );
}

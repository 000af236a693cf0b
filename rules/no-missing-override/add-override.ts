import ts from "../../src/compiler/typescript.cjs";
import type { TextEdit } from "../../src/core/change.js";
import { block, codeOf } from "../../src/edits/code.js";
import { appendMembers } from "../../src/edits/declarations.js";
import { quoted, styleOf } from "../../src/edits/style.js";
import { angled } from "../../src/refactorings/analysis/generics.js";
import { accessibilityIn, headCode } from "../../src/refactorings/writing/members.js";
import { visibleAs } from "../../src/refactorings/writing/scope.js";
import type { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { hasModifier } from "../../src/syntax/expressions.js";
import { isReference } from "../../src/syntax/references.js";
import { contains, findAll, isJavaScript } from "../../src/syntax/tree.js";
import type { Omission } from "./omissions.js";

/** An override with the base's signature. None where that would need an import, or type arguments filled in. */
export function addOverride(
  { entity, member }: Omission,
  hierarchy: Hierarchy,
): TextEdit[] | undefined {
  const [method, overload] = member.declarations;
  if (
    !ts.isMethodDeclaration(method) ||
    overload ||
    !method.type ||
    isJavaScript(entity.declaration)
  )
    return undefined;
  const parts = [...(method.typeParameters ?? []), ...method.parameters, method.type];
  const isInSight = (name: ts.Identifier): boolean => {
    const symbol = hierarchy.symbolAt(name);
    const isOwn = symbol?.declarations?.some((each) => contains(method, each));
    return !!symbol && (!!isOwn || !!visibleAs(symbol, name.text, entity.declaration, hierarchy));
  };
  if (!findAll(parts, isReference).every(isInSight)) return undefined;

  const style = styleOf(entity.declaration.getSourceFile());
  const { noImplicitOverride, noUnusedParameters } = hierarchy.program.getCompilerOptions();
  const parameters = method.parameters.map((each) =>
    codeOf(each, (node) =>
      node === each.name && noUnusedParameters
        ? node.getText().replace(/^(?=\p{L})/u, "_")
        : undefined,
    ),
  );
  const signature = `${method.name.getText()}${angled(method.typeParameters?.map((each) => codeOf(each)) ?? [])}(${parameters.join(", ")}): ${codeOf(method.type)}`;
  const failure = `throw new Error(${quoted(`Not implemented: ${entity.name}.${member.name}`, style)})${style.end}`;
  const code = headCode(
    hasModifier(method, ts.ModifierFlags.Protected) ? "protected" : accessibilityIn(entity),
    (noImplicitOverride ?? false) && "override",
    signature,
    block(failure),
  );
  return appendMembers(entity.declaration, code, style);
}

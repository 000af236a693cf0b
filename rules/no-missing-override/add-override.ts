import ts from "../../src/compiler/typescript.cjs";
import { block, codeOf } from "../../src/edits/code.js";
import { quoted } from "../../src/edits/style.js";
import {
  angled,
  argumentsGivenTo,
  typeParametersOf,
} from "../../src/refactorings/analysis/generics.js";
import { refuse } from "../../src/refactorings/refusal.js";
import type { ChangeDraft } from "../../src/refactorings/writing/change-draft.js";
import { accessibilityIn, headCode } from "../../src/refactorings/writing/members.js";
import { Scope } from "../../src/refactorings/writing/scope.js";
import { ownerOf } from "../../src/semantics/overrides/overrides.js";
import { hasModifier } from "../../src/syntax/expressions.js";
import type { Omission } from "./omissions.js";

/** An override with the base's signature, and the imports that it needs. */
export function addOverride({ entity, member }: Omission, draft: ChangeDraft): void {
  const { hierarchy } = draft;
  const [method, overload] = member.declarations;
  if (!ts.isMethodDeclaration(method) || overload || !method.type)
    refuse("unsafe", "the base has no one written signature to copy", method);
  const scope = new Scope(draft, entity.declaration);
  const { style } = scope;
  const owner = ownerOf(member, hierarchy);
  const given = owner ? argumentsGivenTo(owner, entity, hierarchy) : [];
  for (const [index, { name }] of (owner ? typeParametersOf(owner) : []).entries()) {
    const [symbol, argument] = [hierarchy.symbolAt(name), given[index]];
    if (!symbol || !argument) continue;
    const text = ts.isTypeParameterDeclaration(argument)
      ? argument.name.text
      : scope.copy(argument);
    scope.typeArguments.set(symbol, /[|&]|=>/.test(text) ? `(${text})` : text);
  }
  const respell = scope.respell([method]);
  const { noImplicitOverride, noUnusedParameters } = hierarchy.program.getCompilerOptions();
  const parameters = method.parameters.map((each) =>
    codeOf(each, (node) =>
      node === each.name && noUnusedParameters
        ? node.getText().replace(/^(?=\p{L})/u, "_")
        : respell(node),
    ),
  );
  const signature = `${method.name.getText()}${angled(method.typeParameters?.map((each) => codeOf(each, respell)) ?? [])}(${parameters.join(", ")}): ${codeOf(method.type, respell)}`;
  const failure = `throw new Error(${quoted(`Not implemented: ${entity.name}.${member.name}`, style)})${style.end}`;
  const code = headCode(
    hasModifier(method, ts.ModifierFlags.Protected) ? "protected" : accessibilityIn(entity),
    (noImplicitOverride ?? false) && "override",
    signature,
    block(failure),
  );
  const [free] = scope.freeTypeParameters;
  if (free) refuse("out-of-scope", `\`${entity.name}\` has no name for \`${free.name}\``, method);
  draft.addMembers(entity, code);
}

import type ts from "typescript";
import { defineCheck, type MessageData } from "../../src/core/check.js";
import { evidenceOption, whereIs } from "../../src/core/evidence.js";
import { choiceOption } from "../../src/core/options.js";
import type { Project } from "../../src/core/project.js";
import { rewriteTitles } from "../../src/refactorings/fixes.js";
import { rewritesOfOverride } from "../../src/refactorings/type-fixes.js";
import { draftedFix } from "../../src/refactorings/writing/conclude.js";
import { allowOption } from "../../src/semantics/hierarchy/allow.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import type { Member } from "../../src/semantics/hierarchy/members.js";
import { shortened, tellApart } from "../../src/semantics/hierarchy/type-names.js";
import { namesOfOverride, possibleOverridesIn } from "../../src/semantics/overrides/candidates.js";
import { ownerNameOf, qualifiedNameOf } from "../../src/semantics/overrides/overrides.js";
import { parameterLabelOf, shownTypeOf } from "../../src/semantics/overrides/parameters.js";
import { isJavaScript } from "../../src/syntax/tree.js";
import { sharedCauseOf } from "./causes.js";
import { type DroppedParameter, droppedParameterOf } from "./dropped-parameter.js";
import { evidenceOfNarrowing, type NarrowingEvidence } from "./evidence.js";
import { type Narrowing, narrowingOf } from "./narrowing.js";
import { passOn } from "./pass-on.js";
import { widenSignature } from "./widen-signature.js";

export default defineCheck({
  name: "no-narrowed-override",
  description: "Disallow overrides that accept less than the member they override",
  type: "problem",
  preset: "recommended",
  options: {
    allow: allowOption,
    evidence: evidenceOption,
    properties: choiceOption(
      "Whether to also report mutable properties with a narrower type: all, or those seen to be assigned through their base.",
      [true, "assigned"],
    ),
  },
  presetOptions: { recommended: { evidence: true }, strict: { properties: "assigned" } },
  messages: {
    parameter:
      "`{{own}}` takes only `{{ownType}}` for `{{parameter}}`, but a caller of `{{base}}` may pass any `{{baseType}}`.{{evidence}} Accept that type{{orEditBase}}.",
    required:
      "`{{own}}` requires `{{parameter}}`, but a caller of `{{base}}` may leave it out.{{evidence}} Make it optional, or give it a default.",
    dropped:
      "`{{own}}` drops `{{parameter}}`, which `{{base}}` uses, so the call {{where}} goes without it. A caller gives it {{given}}. Take it, and pass it on.",
    getter:
      "`{{own}}` has only a getter, so an assignment that `{{base}}` allows will throw.{{evidence}} Add a setter{{orEditBase}}.",
    property:
      "`{{own}}` holds only `{{ownType}}`, but any `{{baseType}}` can be assigned through `{{base}}`.{{evidence}} Keep that type{{orEditBase}}.",
  },
  titles: {
    ...rewriteTitles,
    passOn: "Take `{{parameter}}`, and pass it on.",
    useBaseSignature: "Accept what `{{base}}` accepts.",
  },
  offers: ["suggested"],
  *find(file, project, { allow, evidence: needsEvidence, properties }) {
    const hierarchy = Hierarchy.of(project.program);
    for (const member of possibleOverridesIn(file, allow, hierarchy)) {
      const narrowing = narrowingOf(member, !!properties, hierarchy);
      if (!narrowing) {
        const dropped = needsEvidence ? undefined : droppedParameterOf(member, hierarchy);
        if (dropped) {
          const node = member.declarations[0].name;
          const data = describeDropped(member, dropped, project);
          yield {
            node,
            messageId: "dropped",
            data,
            related: [{ node: dropped.caller, label: "This call passes the argument." }],
            fixes: [
              draftedFix("passOn", data, node, hierarchy, (draft) => {
                passOn(dropped, draft);
              }),
            ],
          };
        }
        continue;
      }
      const isProven =
        needsEvidence || (properties === "assigned" && !narrowingOf(member, false, hierarchy));
      const evidence = isProven ? evidenceOfNarrowing(narrowing, hierarchy) : undefined;
      if (isProven && !evidence) continue;
      const cause = evidence && sharedCauseOf(narrowing, hierarchy);
      if (cause?.members.slice(1).includes(member)) continue;

      const { messageId, details } = describe(narrowing, evidence, hierarchy);
      const node = narrowing.name;
      const names = namesOfOverride(member, narrowing.base, hierarchy);
      const others = cause ? ` ${cause.members.length - 1} other ${cause.among} do the same.` : "";
      const data = {
        ...names,
        ...details,
        evidence: evidence
          ? ` ${describeEvidence(evidence, whereIs(evidence.node, node, project))}${others}`
          : "",
      };
      const fixes =
        narrowing.kind === "parameters" && !isJavaScript(file)
          ? [
              draftedFix("useBaseSignature", names, node, hierarchy, (draft) => {
                widenSignature(member, narrowing.parameters, draft);
              }),
            ]
          : [];
      const related = [
        ...(evidence ? [{ node: evidence.node, label: describeEvidence(evidence, "here") }] : []),
        { node: narrowing.base.declarations[0].name, label: "The base declares it here." },
      ];
      yield {
        node,
        messageId,
        data,
        related,
        fixes: [...fixes, ...rewritesOfOverride(member, node, hierarchy)],
      };
    }
  },
});

function describeDropped(
  member: Member,
  { base, parameter, call, caller }: DroppedParameter,
  project: Project,
): MessageData {
  return {
    ...namesOfOverride(member, base, Hierarchy.of(project.program)),
    parameter: parameterLabelOf(parameter),
    where: whereIs(call, member.holder, project),
    given: whereIs(caller, member.holder, project),
  };
}

function describeEvidence({ kind }: NarrowingEvidence, place: string): string {
  if (kind === "use") return `The body uses it as declared ${place}.`;
  if (kind === "setter") return `The base has a setter for it ${place}.`;
  return kind === "call"
    ? `The call through the base ${place} can, and the body uses it as declared.`
    : `It is assigned ${place}.`;
}

function describe(
  narrowing: Narrowing,
  evidence: NarrowingEvidence | undefined,
  hierarchy: Hierarchy,
): { messageId: "parameter" | "required" | "getter" | "property"; details: MessageData } {
  const types = (own: ts.Type, base: ts.Type): MessageData => {
    const show = (type: ts.Type): string => shortened(hierarchy.checker.typeToString(type));
    const [ownType, baseType] = tellApart([show(own), show(base)], [own, base], hierarchy);
    return { ownType, baseType };
  };
  const { base } = narrowing;
  const ifOwned = (advice: string): string =>
    hierarchy.isOwned(base.holder) ? `, or ${advice}` : "";
  if (narrowing.kind !== "parameters") {
    const orEditBase = ifOwned(`make \`${qualifiedNameOf(base, hierarchy)}\` read-only`);
    const details = narrowing.kind === "property" && types(narrowing.ownType, narrowing.baseType);
    return { messageId: narrowing.kind, details: { ...details, orEditBase } };
  }
  const parameter = evidence?.parameter ?? narrowing.parameters[0];
  return {
    messageId: parameter.isNarrower ? "parameter" : "required",
    details: {
      parameter: parameterLabelOf(parameter.own.parameter),
      ...types(shownTypeOf(parameter.own), shownTypeOf(parameter.base)),
      orEditBase: ifOwned(`make it a type parameter of \`${ownerNameOf(base, hierarchy)}\``),
    },
  };
}

import ts from "../../src/compiler/typescript.cjs";
import { defineCheck, type Related } from "../../src/core/check.js";
import { evidenceOption, whereIs } from "../../src/core/evidence.js";
import { fixInFile } from "../../src/core/fixes.js";
import type { Project } from "../../src/core/project.js";
import { counted } from "../../src/core/prose.js";
import { rewriteTitles } from "../../src/refactorings/fixes.js";
import { rewritesOfCast } from "../../src/refactorings/type-fixes.js";
import { castsIn } from "../../src/semantics/casts/cast.js";
import { allowOption, isAllowed, libraryOption } from "../../src/semantics/hierarchy/allow.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { nameOfType, tellApart, textOnOneLine } from "../../src/semantics/hierarchy/type-names.js";
import { linksOf } from "../../src/syntax/expressions.js";
import { checkFirst } from "./check-first.js";
import { type CastEvidence, mayHaveEvidence, oneForEachCause } from "./evidence.js";
import { impliedCastsIn } from "./implied-casts.js";
import { reliesOnCast } from "./reliance.js";
import { readUncheckedDowncast, type UncheckedDowncast } from "./unchecked.js";

export default defineCheck({
  name: "no-unchecked-downcast",
  description: "Disallow casts to a subtype that no earlier test justifies",
  type: "problem",
  preset: "recommended",
  options: { allow: allowOption, evidence: evidenceOption, includeLibraryTypes: libraryOption },
  presetOptions: { recommended: { evidence: true } },
  messages: {
    unchecked: "No type test comes before this cast from `{{source}}` to `{{target}}`. {{danger}}",
    outsideTest:
      "The test {{where}} expects other kinds than `{{target}}`, but this cast from `{{source}}` lies outside it, so they would pass. {{danger}}",
    uncheckedElements:
      "No type test comes before this cast of `{{source}}` elements to `{{target}}`. {{danger}}",
    uncheckedParameter:
      "No test shows that this `{{source}}` is a `{{target}}`, which the caller decides, so another kind would pass the cast and could fail later. Test it against a class that the caller passes, or keep it as `{{source}}`.",
  },
  titles: {
    ...rewriteTitles,
    checkFirst:
      "Check with `instanceof` first. A value that is no `{{target}}` then throws a TypeError here.",
  },
  offers: ["suggested"],
  *find(file, project, { allow, evidence: needsEvidence, includeLibraryTypes }) {
    const hierarchy = Hierarchy.of(project.program);
    const casts = [...castsIn(file, hierarchy), ...impliedCastsIn(file, hierarchy)];
    const downcasts = casts
      .filter(
        ({ target }) =>
          !target.alternatives.some(({ entity }) => isAllowed(entity, allow, hierarchy)),
      )
      .filter((cast) => !needsEvidence || mayHaveEvidence(cast, hierarchy))
      .flatMap(
        (cast) =>
          readUncheckedDowncast(
            cast,
            hierarchy,
            includeLibraryTypes,
            (downcast) => !needsEvidence || reliesOnCast(downcast, hierarchy),
          ) ?? [],
      );
    const reported = needsEvidence
      ? oneForEachCause(downcasts, hierarchy)
      : downcasts.map((downcast) => ({ downcast, evidence: undefined }));
    for (const { downcast, evidence } of reported) {
      const { cast } = downcast;
      const { level, parameter } = cast.target;
      const [source, target] = tellApart(
        [
          nameOfType(downcast.source, hierarchy),
          cast.implied?.name ?? textOnOneLine(cast.node.type),
        ],
        [downcast.source, hierarchy.checker.getTypeFromTypeNode(cast.node.type)],
        hierarchy,
      );
      const plain = level === "value" ? "unchecked" : "uncheckedElements";
      const where = evidence?.kind === "test" ? whereIs(evidence.test, cast.node, project) : "";
      yield {
        node: cast.anchor,
        messageId: parameter ? "uncheckedParameter" : where ? "outsideTest" : plain,
        data: { source, target, where, danger: describeDanger(downcast, evidence, project) },
        related: pointAtEvidence(evidence),
        fixes: [
          ...rewritesOfCast(cast.node, hierarchy),
          fixInFile("checkFirst", { target }, cast.node, () => checkFirst(cast, hierarchy)),
        ],
      };
    }
  },
});

function pointAtEvidence(evidence: CastEvidence | undefined): Related[] {
  if (evidence?.kind === "test")
    return [{ node: evidence.test, label: "The cast is outside this test." }];
  if (evidence?.kind !== "arrival") return [];
  return [{ node: evidence.source.node, label: `A \`${evidence.variant.name}\` comes from here.` }];
}

function describeDanger(
  downcast: UncheckedDowncast,
  evidence: CastEvidence | undefined,
  project: Project,
): string {
  const hierarchy = Hierarchy.of(project.program);
  const { node, operand, target } = downcast.cast;
  const declaration = hierarchy.symbolAt(
    linksOf(operand).findLast((link) => !ts.isCallExpression(link)) ?? operand,
  )?.valueDeclaration;
  const narrow =
    declaration && !hierarchy.isOwned(declaration) ? "" : ", or narrow its declaration";
  const advice =
    target.level === "value" ? `Test the value first${narrow}.` : "Test each of them first.";
  const example = `\`${nameOfType(downcast.example().type, hierarchy)}\``;
  switch (evidence?.kind) {
    case undefined:
      return `Any ${example} would pass it too, and could fail later. ${advice}`;
    case "test":
      return advice;
    case "store": {
      const others = evidence.others
        ? `, here and at ${counted(evidence.others, "more cast")}`
        : "";
      return `The value comes by key from \`${evidence.store}\`, which may hold other kinds too, such as \`${evidence.variant.name}\`. Test it first${others}.`;
    }
    case "arrival": {
      const { source, variant } = evidence;
      const verb = {
        argument: "is called with",
        assignment: "is given",
        result: "returns",
        part: "is",
      }[source.way];
      return `\`${source.name}\` ${verb} a \`${variant.name}\` ${whereIs(source.node, node, project)}, and nothing here keeps it out. ${advice}`;
    }
  }
}

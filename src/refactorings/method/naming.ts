import ts from "../../compiler/typescript.cjs";
import { freeName, lowerCamel, upperFirst } from "../../edits/names.js";
import { isValueHolder } from "../../syntax/expressions.js";
import { nameOfFunction } from "../../syntax/functions.js";
import { enclosingFunction } from "../../syntax/tree.js";
import { familyOf, hasMemberNamed, ownerOfMember } from "../analysis/family.js";
import type { Extraction } from "../extraction/plan.js";
import { refuse } from "../refusal.js";

/** The name that the user gave, or one from the variable or function that the dispatch computes. */
export function methodNameFor(extraction: Extraction): string {
  const { dispatch, hierarchy, options } = extraction.draft;
  const family = familyOf(dispatch);
  const isTaken = (name: string): boolean => hasMemberNamed(name, family, hierarchy);
  const root = family.base ?? family.roots[0];
  if (options.name !== undefined) {
    const owner = ownerOfMember(options.name, family, hierarchy);
    if (owner) {
      const member = hierarchy.instanceTypeOf(owner).getProperty(options.name)?.valueDeclaration;
      refuse(
        "name-taken",
        `\`${owner.name}\` already has a member \`${options.name}\``,
        member ?? owner.declaration,
      );
    }
    if (isTaken(options.name)) {
      refuse(
        "name-taken",
        `other code would notice a member called \`${options.name}\``,
        root.declaration,
      );
    }
    return options.name;
  }
  const names = sourcesOf(extraction)
    .map((name) => name.replace(/^[#_]+/, ""))
    .filter(Boolean);
  const [first = "handle"] = names;
  const verb = extraction.type ? "compute" : "handle";
  const shortened = names.map((name) => withoutRoot(name, root.name));
  return freeName(
    [shortened[0] ?? first, ...names, ...shortened, verb + upperFirst(shortened[0] ?? "variant")],
    isTaken,
  );
}

function sourcesOf({ draft: { dispatch }, results }: Extraction): string[] {
  const { parent } = dispatch.nodes[0];
  const variable =
    isValueHolder(parent) && ts.isIdentifier(parent.name) ? parent.name.text : undefined;
  const [output, another] = results;
  const isSubjectItself = output?.name === dispatch.subject.getText();
  const value = variable ?? (another || isSubjectItself ? undefined : output?.name);

  let enclosing = enclosingFunction(dispatch.anchor);
  while (enclosing && !nameOfFunction(enclosing)) enclosing = enclosingFunction(enclosing);
  const thisName =
    enclosing && !ts.isConstructorDeclaration(enclosing)
      ? nameOfFunction(enclosing)?.text
      : undefined;
  const isVague =
    !value || /^(?:.{1,2}|result|res|ret|value|val|out|output|tmp|temp|total|sum|acc)$/.test(value);
  return (isVague ? [thisName, value] : [value, thisName]).filter((name) => name !== undefined);
}

/** `describeShape`, `shapeArea` and `areaOf` as methods of `Shape`: `describe`, `area` and `area`. */
function withoutRoot(name: string, root: string): string {
  const words = name.split(/(?<=[\p{Ll}\d])(?=\p{Lu})/u);
  const kept = words.filter((word) => word.toLowerCase() !== root.toLowerCase());
  if (kept.length > 1 && /^(?:Of|For)$/.test(kept.at(-1) ?? "")) kept.pop();
  const short = lowerCamel(kept.join(""));
  // `addShape` adds a shape to something; `shape.add()` would add something to a shape.
  if (kept.length < words.length && /^(?:add|append|attach|push)$/.test(short)) return `${short}To`;
  return /^(?:|is|has|get|set|to|as|on|for|from|of)$/.test(short) ? name : short;
}

import path from "node:path";
import ts from "../../compiler/typescript.cjs";
import { lowerCamel, upperFirst } from "../../edits/names.js";
import { isFunctionsJob } from "../../semantics/dispatch/job.js";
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
  const shortened = names.map((name) => withoutRoot(name, root.name));
  const [
    first = lowerCamel(
      path
        .parse(extraction.draft.file.fileName)
        .name.replaceAll(/\W+(\w?)/g, (_, letter: string) => letter.toUpperCase()),
    ),
  ] = shortened;
  const verb = extraction.type ? "compute" : "perform";
  const candidates = [
    first,
    ...names,
    ...shortened,
    verb + upperFirst(first),
    first + upperFirst(root.name),
  ];
  return (
    candidates.find((name) => /^[\p{L}_$]/u.test(name) && !isTaken(name)) ??
    refuse("name-taken", `\`${first}\` is in use; give another name with --name`, root.declaration)
  );
}

/** Whether the code has a name for just what the dispatch does: a variable that it computes, or a function that it is. */
export function isNamedByCode(extraction: Extraction): boolean {
  const { dispatch, options } = extraction.draft;
  return (
    options.name !== undefined || isFunctionsJob(dispatch) || !isVague(valueNameOf(extraction))
  );
}

function isVague(name: string | undefined): boolean {
  return (
    !name || /^(?:.{1,2}|result|res|ret|value|val|out|output|tmp|temp|total|sum|acc)$/.test(name)
  );
}

function valueNameOf({ draft: { dispatch }, results }: Extraction): string | undefined {
  const { parent } = dispatch.nodes[0];
  const variable =
    isValueHolder(parent) && ts.isIdentifier(parent.name) ? parent.name.text : undefined;
  const [output, another] = results;
  // A variable that goes in and comes back is the caller's state, and no name for a result.
  const isState = output?.needsInput === true || output?.name === dispatch.subject.getText();
  return variable ?? (another || isState ? undefined : output?.name);
}

function sourcesOf(extraction: Extraction): string[] {
  const { dispatch } = extraction.draft;
  const value = valueNameOf(extraction);
  let enclosing = enclosingFunction(dispatch.anchor);
  while (enclosing && !nameOfFunction(enclosing)) enclosing = enclosingFunction(enclosing);
  const thisName =
    enclosing && !ts.isConstructorDeclaration(enclosing) ? nameFromInside(enclosing) : undefined;
  return (isVague(value) ? [thisName, value] : [value, thisName]).filter(
    (name) => name !== undefined,
  );
}

/** The function's name. `Fraction.fromTerm(term)` is, for a term, `toFraction`. */
function nameFromInside(enclosing: ts.FunctionLikeDeclaration): string | undefined {
  const name = nameOfFunction(enclosing)?.text;
  const owner = ts.isClassLike(enclosing.parent) ? enclosing.parent.name : undefined;
  return owner && name && /^(?:from|of)(?:\p{Lu}|$)/u.test(name) ? `to${owner.text}` : name;
}

/** `describeShape`, `shapeArea` and `areaOf` as methods of `Shape`: `describe`, `area` and `area`. */
function withoutRoot(name: string, root: string): string {
  const words = name.split(/(?<=[\p{Ll}\d])(?=\p{Lu})/u);
  // The last word of `getPrimitiveType` is the result, whatever the root is called.
  const givesValue = /^(?:get|to|as|create|make|build|find|compute|resolve|infer)$/.test(
    words[0] ?? "",
  );
  const nouns = givesValue ? [] : root.split(/(?<=[\p{Ll}\d])(?=\p{Lu})/u);
  const kept = words.filter(
    (word, index) =>
      word.toLowerCase() !== root.toLowerCase() &&
      !(index > 0 && index === words.length - 1 && nouns.includes(word)) &&
      !(index === 0 && words.length > 2 && nouns.at(-1) === upperFirst(word)),
  );
  if (kept.length > 1 && /^(?:Of|For)$/.test(kept.at(-1) ?? "")) kept.pop();
  const short = lowerCamel(kept.join(""));
  // `addShape` adds a shape to something; `shape.add()` would add something to a shape.
  if (kept.length < words.length && /^(?:add|append|attach|push)$/.test(short)) return `${short}To`;
  return /^(?:|is|has|get|set|to|as|on|for|from|of)$/.test(short) ? name : short;
}

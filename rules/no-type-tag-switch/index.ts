import { defineCheck } from "../../src/core/check.js";
import { evidenceOption } from "../../src/core/evidence.js";
import { countOption } from "../../src/core/options.js";
import { listNames } from "../../src/core/prose.js";
import { autofixOption, rewritesOf, rewriteTitles } from "../../src/refactorings/fixes.js";
import {
  asClassChain,
  asTagSwitch,
  callsForPolymorphism,
  castsSubject,
  DEFAULT_MIN_VARIANTS,
  hasBetterPlace,
} from "../../src/semantics/dispatch/open-dispatch.js";
import { mayTestHierarchy } from "../../src/semantics/dispatch/prefilters.js";
import { chainsIn } from "../../src/semantics/dispatch/tail.js";
import { allowOption, isAllowed } from "../../src/semantics/hierarchy/allow.js";
import type { Entity } from "../../src/semantics/hierarchy/entity.js";
import { Hierarchy } from "../../src/semantics/hierarchy/hierarchy.js";
import { dataOfOneCode } from "./own-data.js";
import { typeCodesIn } from "./type-code.js";

export default defineCheck({
  name: "no-type-tag-switch",
  description: "Disallow branching on a tag that stands in for the class of a value",
  type: "suggestion",
  preset: "recommended",
  options: {
    allow: allowOption,
    autofix: autofixOption,
    evidence: evidenceOption,
    minVariants: countOption(
      "How many variants a dispatch with no cast must test to be reported.",
      DEFAULT_MIN_VARIANTS,
    ),
  },
  presetOptions: { recommended: { evidence: true } },
  messages: {
    tagSwitch:
      "This tells {{variants}} apart by `{{tag}}`, but `{{root}}` is no union, so the compiler cannot tie a branch to its type.",
    typeCode:
      "`{{owner}}` fixes `{{field}}` at construction and branches on it in {{methods}}, so a new value means editing each.{{evidence}} Give each value a subclass or a strategy object.",
  },
  titles: rewriteTitles,
  offers: ["safe", "suggested"],
  findsDispatches: true,
  *find(file, { program }, { allow, autofix, evidence, minVariants }) {
    const hierarchy = Hierarchy.of(program);
    const isIgnored = (entity: Entity): boolean => isAllowed(entity, allow, hierarchy);
    for (const dispatch of chainsIn(file, hierarchy, mayTestHierarchy)) {
      const tagSwitch = asTagSwitch(dispatch, { minVariants, isIgnored });
      if (!tagSwitch || asClassChain(dispatch) || !callsForPolymorphism(dispatch)) continue;
      // Where no branch needs the variant's type, nothing depends on the tie that the compiler lacks.
      if (evidence && !(castsSubject(dispatch) && hasBetterPlace(tagSwitch))) continue;
      const {
        variants,
        test: { tag },
      } = tagSwitch;
      yield {
        node: dispatch.anchor,
        messageId: "tagSwitch",
        data: {
          variants: listNames(variants.map(({ name }) => name)),
          tag: tag.isCalled ? `${tag.name}()` : tag.name,
          root: dispatch.root?.name,
        },
        advice: "Let each variant supply what differs.",
        fixes: rewritesOf(dispatch, { autofix }),
      };
    }
    for (const typeCode of typeCodesIn(file, hierarchy)) {
      const { owner, field, methods, anchors } = typeCode;
      const own = evidence ? dataOfOneCode(typeCode, hierarchy) : undefined;
      if (isIgnored(owner) || (evidence && !own)) continue;
      const data = {
        owner: owner.name,
        field,
        methods: listNames(methods.flatMap(({ name }) => name?.getText() ?? [])),
        evidence: own ? ` \`${own.field}\` is read only for \`${own.code}\`.` : "",
      };
      for (const node of own ? anchors.slice(0, 1) : anchors)
        yield { node, messageId: "typeCode", data, fixes: [] };
    }
  },
});

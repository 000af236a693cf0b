import noExtendAndWrap from "./no-extend-and-wrap.js";
import noMarkerBase from "./no-marker-base.js";
import noNarrowedOverride from "./no-narrowed-override.js";
import noRefusedBequest from "./no-refused-bequest.js";
import noStrengthenedPrecondition from "./no-strengthened-precondition.js";
import noSubclassReference from "./no-subclass-reference.js";
import preferAbstractMethod from "./prefer-abstract-method.js";
import preferDiscriminatedUnion from "./prefer-discriminated-union.js";

export const substitutionRules = {
  "no-narrowed-override": noNarrowedOverride,
  "no-refused-bequest": noRefusedBequest,
  "no-strengthened-precondition": noStrengthenedPrecondition,
  "no-subclass-reference": noSubclassReference,
  "prefer-abstract-method": preferAbstractMethod,
  "no-marker-base": noMarkerBase,
  "prefer-discriminated-union": preferDiscriminatedUnion,
  "no-extend-and-wrap": noExtendAndWrap,
};

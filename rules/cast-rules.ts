import noConflictingCast from "./no-conflicting-cast.js";
import noUncheckedDowncast from "./no-unchecked-downcast.js";
import noUnreachableTypeTest from "./no-unreachable-type-test.js";
import preferPreciseType from "./prefer-precise-type.js";

export const castRules = {
  "no-conflicting-cast": noConflictingCast,
  "no-unchecked-downcast": noUncheckedDowncast,
  "no-unreachable-type-test": noUnreachableTypeTest,
  "prefer-precise-type": preferPreciseType,
};

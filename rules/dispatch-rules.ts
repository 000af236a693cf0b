import noInstanceofChain from "./no-instanceof-chain.js";
import noRepeatedDispatch from "./no-repeated-dispatch.js";
import noTypeTagSwitch from "./no-type-tag-switch.js";

export const dispatchRules = {
  "no-instanceof-chain": noInstanceofChain,
  "no-type-tag-switch": noTypeTagSwitch,
  "no-repeated-dispatch": noRepeatedDispatch,
};

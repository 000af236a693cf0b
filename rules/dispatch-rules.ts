export const dispatchRules = {};

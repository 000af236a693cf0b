export const substitutionRules = {};

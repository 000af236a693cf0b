export const castRules = {};

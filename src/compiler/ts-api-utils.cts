// The CommonJS build, because the ES module one imports TypeScript: see typescript.cts.
import tsutils = require("ts-api-utils");
export = tsutils;

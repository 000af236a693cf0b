// When an ES module imports a CommonJS one, Node first scans its source for exports. For TypeScript
// that takes twice as long as loading it, so the sources import it through this file. The build
// replaces it with the TypeScript of the user's parser or project: see installed.ts.
import ts = require("typescript");
export = ts;

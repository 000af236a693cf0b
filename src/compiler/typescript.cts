// When an ES module imports a CommonJS one, Node first scans its source for exports. For TypeScript
// that takes twice as long as loading it, so the package imports it through this file.
import ts = require("typescript");
export = ts;

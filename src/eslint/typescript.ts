// The build puts this module in the place of compiler/typescript.cts in the plugin.
import { loadTypeScript, typescriptOfParser } from "../compiler/installed.js";
import { SetupError } from "./setup-error.js";

export default loadTypeScript(typescriptOfParser(process.cwd()), SetupError);

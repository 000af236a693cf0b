// The build puts this module in the place of compiler/typescript.cts in the command.
import { requireWithCodeCache } from "../compiler/code-cache.js";
import { loadTypeScript, typescriptOfProject } from "../compiler/installed.js";
import { UsageError } from "../workspace/usage-error.js";

export default loadTypeScript(typescriptOfProject(process.cwd()), UsageError, requireWithCodeCache);

-- A user's session in the example project. It ends with status 1 at the first step that fails.
local function wait_for(what, test)
  assert(vim.wait(120000, test, 20), "Timed out waiting for " .. what)
end

local function has(buffer, rule)
  return vim.iter(vim.diagnostic.get(buffer)):any(function(each)
    return each.code == "polymorph/" .. rule
  end)
end

local function edit(name)
  vim.cmd.edit(name)
  return vim.api.nvim_get_current_buf()
end

local function text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), "\n")
end

local rates = edit("src/shipping/rates.ts")
wait_for("the chain to be marked", function() return has(rates, "no-instanceof-chain") end)
assert(not has(rates, "exhaustive-dispatch"))

-- An unsaved subclass marks the dispatch in the other buffer, and undoing it clears the mark.
edit("src/shipping/delivery.ts")
vim.cmd("normal Goexport class Drone extends Delivery {}")
wait_for("the gap to be marked", function() return has(rates, "exhaustive-dispatch") end)
vim.cmd.undo()
wait_for("the gap to close", function() return not has(rates, "exhaustive-dispatch") end)

-- So does one on disk.
vim.fn.writefile({
  'import { Delivery } from "./delivery.js";',
  "export class Drone extends Delivery {}",
}, "src/shipping/drone.ts")
wait_for("the file to be seen", function() return has(rates, "exhaustive-dispatch") end)
vim.fn.delete("src/shipping/drone.ts")
wait_for("the file to be missed", function() return not has(rates, "exhaustive-dispatch") end)

-- A rewrite of unsaved text, into files that are not open.
local fees = edit("src/fees.ts")
vim.cmd("normal ggO// Unsaved.")
wait_for("the chain to be marked", function() return has(fees, "no-instanceof-chain") end)
vim.fn.search("instanceof")
vim.lsp.buf.code_action({ context = { only = { "refactor.rewrite.polymorph.method" } }, apply = true })
wait_for("the rewrite", function() return not text_of(fees):find("instanceof") end)
wait_for("the mark to go", function() return #vim.diagnostic.get(fees) == 0 end)
assert(table.concat(vim.fn.readfile("src/fees.ts")):find("instanceof"), "The server wrote the file")
vim.cmd.wall()

-- Answers each line with its bytecode and constants in hex, or an empty line for a refusal.

-- Parentheses cut a call or `...` to one value. That changes the counts in these instructions and
-- no grouping, so only their opcode and register are kept.
local COUNTS_VALUES = { [19] = "NEWTABLE", [68] = "CALL", [78] = "SETLIST", [80] = "VARARG" }
local OPCODE, OPCODE_AND_REGISTER = 0x7f, 0x7fff
-- Where the number of instructions stands in a stripped dump of a main chunk.
local CODE_SIZE_AT = 39

local function fingerprint(chunk)
  local dump, at, size = string.dump(chunk, true), CODE_SIZE_AT, 0
  repeat
    local byte = dump:byte(at)
    size, at = size << 7 | byte & 0x7f, at + 1
  until byte >= 0x80
  local words = {}
  for index = 1, size do
    local word
    word, at = string.unpack("I4", dump, at)
    words[index] = ("%08x"):format(COUNTS_VALUES[word & OPCODE] and word & OPCODE_AND_REGISTER or word)
  end
  local constants = dump:sub(at):gsub(".", function(c) return ("%02x"):format(c:byte()) end)
  return table.concat(words) .. constants
end

for text in io.lines() do
  -- Text that closes the wrapping itself, as `a) + (b` does, fails in one of the two.
  local chunk = load("return _[ " .. text .. "\n]") and load("return (" .. text .. "\n)")
  print(chunk and fingerprint(chunk) or "")
  io.stdout:flush()
end

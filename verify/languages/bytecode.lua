-- Answers each line with two prints of its bytecode, or an empty line for a refusal. The first
-- shows only grouping, and the second all that the text means. A NUL stands for a line break.

-- Parentheses cut a call or `...` to one value. That changes the counts in these instructions and
-- no grouping, so the first print keeps only their opcode and register.
local COUNTS_VALUES = { [19] = "NEWTABLE", [68] = "CALL", [78] = "SETLIST", [80] = "VARARG" }
local OPCODE, OPCODE_AND_REGISTER = 0x7f, 0x7fff
local HEADER_SIZE = 32
local INTEGER, FLOAT, STRING, TYPE = 3, 19, 4, 0x0f

-- The stripped dump of a chunk in hex, without the lines on which its functions stand.
local function fingerprint(chunk, keeps_counts)
  local dump, at, kept = string.dump(chunk, true), HEADER_SIZE + 1, {}

  local function size()
    local value = 0
    repeat
      local byte = dump:byte(at)
      value, at = value << 7 | byte & 0x7f, at + 1
    until byte >= 0x80
    return value
  end

  local function keep(count)
    kept[#kept + 1], at = dump:sub(at, at + count - 1), at + count
  end

  local function prototype()
    for _ = 1, 3 do size() end -- the source, the first line and the last
    keep(2) -- the parameters
    at = at + 1 -- the size of the stack
    for _ = 1, size() do
      local word
      word, at = string.unpack("I4", dump, at)
      local is_masked = COUNTS_VALUES[word & OPCODE] and not keeps_counts
      kept[#kept + 1] = string.pack("I4", is_masked and word & OPCODE_AND_REGISTER or word)
    end
    for _ = 1, size() do -- the constants
      local tag = dump:byte(at)
      keep(1)
      if tag == INTEGER or tag == FLOAT then keep(8) end
      if tag & TYPE == STRING then keep(size() - 1) end
    end
    keep(3 * size()) -- the upvalues
    for _ = 1, size() do prototype() end
    for _ = 1, 4 do assert(size() == 0, "a stripped dump has no debugging tables") end
  end

  prototype()
  assert(at == #dump + 1, "the dump is not in the format of Lua 5.4")
  return (table.concat(kept):gsub(".", function(c) return ("%02x"):format(c:byte()) end))
end

for line in io.lines() do
  local text = line:gsub("\0", "\n") .. "\n"
  -- Text that closes the wrapping itself, as `a) + (b` does, fails in one of the two.
  local one = load("return _[ " .. text .. "]") and load("return (" .. text .. ")")
  local all = one and load("return " .. text)
  print(all and fingerprint(one, false) .. " " .. fingerprint(all, true) or "")
  io.stdout:flush()
end

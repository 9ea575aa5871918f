-- A clock in an inverse banner, above a few lines of text.
-- Usage: lua clock.lua PORT [TICKS]
local port = assert(io.open(assert(arg[1], "usage: lua clock.lua PORT [TICKS]"), "wb"))

local function command(letter, ...)
    port:write("\27[", table.concat({...}, ";"), letter)
end

local INVERSE, WRAP = "?3", "?8"

command("l", INVERSE)
command("h", WRAP)
command("J", 2)
command("H", 5, 1)
port:write("Text wraps at the edge of the glass.\n\nIt never pauses.")

command("h", INVERSE)
command("l", WRAP)
for row = 1, 3 do
    command("H", row, 1)
    command("K", 2)
end

for _ = 1, tonumber(arg[2]) or math.huge do
    command("H", 2, 2)
    port:write(os.date("%H:%M:%S %Y/%m/%d"))
    port:flush()
end
port:close()

-- A random walk that scrolls through a shaded frame. Each frame is drawn out of sight, and then shown.
-- Usage: lua graph.lua PORT [FRAMES]
local port = assert(io.open(assert(arg[1], "usage: lua graph.lua PORT [FRAMES]"), "wb"))

local function command(letter, ...)
    port:write("\27[", table.concat({...}, ";"), letter)
end

local top, left, bottom, right = 10, 10, 53, 117
local heights = {(top + bottom) // 2}

command("U", 0)
command("w", 0, 0, 63, 127, 4)
command("w", top - 4, left - 4, bottom + 4, right + 4, 0)
command("v", top - 2, left - 2, bottom + 2, right + 2, 0x33)

for _ = 1, tonumber(arg[2]) or math.huge do
    while #heights <= right - left do
        heights[#heights + 1] = math.max(top, math.min(bottom, heights[#heights] + math.random(-2, 2)))
    end
    command("w", top, left, bottom, right, 0)
    for index = 1, #heights - 1 do
        command("y", heights[index], left + index - 1, heights[index + 1], left + index, 0xff)
    end
    command("U")
    port:flush()
    heights = {table.unpack(heights, 5)}
end
command("U", 1)
port:close()

--[[ Marées 🌊 ]]
local Tide = { port = "室蘭", limit = 4.5e0 }
function Tide:show(...) for i, h in ipairs({ ... }) do if h ~= nil then print(('%d é'):format(i), [[raw]]) end end end

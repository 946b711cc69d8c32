-- The Output window: everything that scripts print, warn about or fail with.

export type Kind = "print" | "warning" | "error"
export type Message = { kind: Kind, text: string }

local output = {}

local function show(message: Message)
	print(message.text)
end

local receive: (Message) -> () = show

function output.log(kind: Kind, text: string)
	receive({ kind = kind, text = text })
end

-- Sends all further messages to `receiver`, and returns the receiver it replaces.
function output.redirect(receiver: (Message) -> ()): (Message) -> ()
	local previous = receive
	receive = receiver
	return previous
end

-- A global such as `print` or `warn`.
function output.writer(kind: Kind): (...unknown) -> ()
	return function(...: unknown)
		local parts = table.pack(...)
		for index = 1, parts.n do
			parts[index] = tostring(parts[index])
		end
		output.log(kind, table.concat(parts :: any, " "))
	end
end

return output

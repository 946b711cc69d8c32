-- A module that makes a thread as it loads. A spec requires a fresh copy from a script that then dies.
return {
	parked = coroutine.create(function()
		coroutine.yield("alive")
	end),
}

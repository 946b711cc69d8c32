// On Roblox a thread belongs to the script of the thread that made it, and so does whatever it connects or schedules.
// All of that ends with the script, as a tool's does at each respawn. But what a module makes while it loads lasts. So
// Dex makes its threads from one that it starts here, and whatever they start belongs to Dex.

const maker = coroutine.create((first: Callback) => {
	for (let job = first; ;) job = coroutine.yield(coroutine.create(job))[0] as Callback;
});

/** Whether Dex's threads last. Nobody has confirmed that Roblox spares the one that makes them. */
export function threadsLast(): boolean {
	return coroutine.status(maker) === "suspended";
}

/** A thread that outlives the script that is running. If that cannot be had, it is that script's. */
export function createLastingThread(job: Callback): thread {
	const [made, thread] = coroutine.resume(maker, job);
	return made ? (thread as thread) : coroutine.create(job);
}

import type { Input, Update } from "./messages.mjs";

let queue: Input[] = [];
let isSending = false;

/** Sends input to the game. One request is under way at a time, so that input arrives in order. */
export async function send(input: Input): Promise<void> {
	if (input.type === "move" && queue.at(-1)?.type === "move") queue.pop();
	queue.push(input);
	if (isSending) return;
	isSending = true;
	while (queue.length > 0) {
		const body = JSON.stringify(queue);
		queue = [];
		// The lost connection shows in the page, through `listen`.
		await fetch("input", { method: "POST", headers: { "Content-Type": "application/json" }, body }).catch(() => {});
	}
	isSending = false;
}

/** Hears each update, and whether the server is there. The browser reconnects by itself. */
export function listen(onUpdate: (update: Update) => void, onStatus: (isConnected: boolean) => void): void {
	const source = new EventSource("updates");
	source.onmessage = (message: MessageEvent<string>) => onUpdate(JSON.parse(message.data) as Update);
	source.onopen = () => onStatus(true);
	source.onerror = () => onStatus(false);
}

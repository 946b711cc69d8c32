import { RunService } from "@rbxts/services";
import { hold, release } from "../state/graph/scheduler";

/** Something that changes with time. Its step must not throw or yield. */
export interface Ticker {
	step(time: number): void;
}

const tickers = new Set<Ticker>();
let connection: RBXScriptConnection | undefined;
let frameTime: number | undefined;

/** The present moment. All that happens in one frame's batch happens at the same one. */
export function now(): number {
	return frameTime ?? os.clock();
}

function stepFrame(): void {
	debug.profilebegin("Dex.Motion");
	const time = os.clock();
	frameTime = time;
	hold();
	for (const ticker of tickers) ticker.step(time);
	release();
	frameTime = undefined;
	debug.profileend();
}

/** Steps a ticker on every frame from now on. */
export function startTicking(ticker: Ticker): void {
	tickers.add(ticker);
	// A connection also ends when the script that made it is destroyed.
	if (connection?.Connected) return;
	connection = (RunService.IsClient() ? RunService.RenderStepped : RunService.Heartbeat).Connect(stepFrame);
}

/** Stops stepping a ticker. With the last one goes the connection. */
export function stopTicking(ticker: Ticker): void {
	if (!tickers.delete(ticker) || !tickers.isEmpty()) return;
	connection?.Disconnect();
	connection = undefined;
}

// Turns what the user does on the canvas into the game's input.

import { send } from "./connection.mjs";

/** Roblox's number for the left, the middle and the right button. */
const BUTTONS = [1, 3, 2];
const PIXELS_PER_NOTCH = 100;
const DIGITS = ["Zero", "One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine"];
const KEYS: Record<string, string> = { Enter: "Return", Equal: "Equals", Backslash: "BackSlash" };

/** The name in Enum.KeyCode of a key. */
function toKeyCode(code: string): string {
	return (
		KEYS[code] ??
		code
			.replace(/^(Key|Arrow)/, "")
			.replace(/^(Shift|Control|Alt|Bracket)(Left|Right)$/, "$2$1")
			.replace(
				/^(Digit|Numpad)(\d)$/,
				(_, pad: string, digit: string) => (pad === "Numpad" ? pad : "") + DIGITS[Number(digit)],
			)
			.replace(/^Numpad/, "Keypad")
	);
}

function forwardPointer(canvas: HTMLCanvasElement): void {
	const move = (event: MouseEvent): void => {
		const box = canvas.getBoundingClientRect();
		const scale = canvas.width / box.width;
		send({
			type: "move",
			x: Math.floor((event.clientX - box.left) * scale),
			y: Math.floor((event.clientY - box.top) * scale),
		});
	};
	const press = (event: MouseEvent): void => {
		move(event);
		if (event.button in BUTTONS)
			send({ type: "button", button: BUTTONS[event.button], down: event.type === "mousedown" });
	};
	// The capture lets a drag end outside the canvas.
	canvas.onpointerdown = (event) => canvas.setPointerCapture(event.pointerId);
	canvas.onmousemove = canvas.onmouseleave = move;
	canvas.onmousedown = canvas.onmouseup = press;
	canvas.oncontextmenu = (event) => event.preventDefault();

	// A trackpad sends many small steps.
	let turned = 0;
	canvas.onwheel = (event) => {
		event.preventDefault();
		move(event);
		turned +=
			event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY / PIXELS_PER_NOTCH : Math.sign(event.deltaY);
		for (; Math.abs(turned) >= 1; turned -= Math.sign(turned))
			send({ type: "wheel", direction: Math.sign(turned) });
	};
}

function forwardKeys(canvas: HTMLCanvasElement): void {
	const held = new Set<string>();
	const release = (key: string): unknown => held.delete(key) && send({ type: "key", key, down: false });
	canvas.onkeydown = (event) => {
		// The browser keeps its shortcuts but for Select All, and Tab leads out of the canvas.
		const isShortcut = event.metaKey || (event.ctrlKey && !event.altKey);
		if (isShortcut ? event.key === "a" : !/^(Tab|F\d+)$/.test(event.key)) event.preventDefault();
		held.add(toKeyCode(event.code));
		send({ type: "key", key: toKeyCode(event.code), down: true });
		if (!isShortcut && [...event.key].length === 1) send({ type: "text", text: event.key });
	};
	canvas.onkeyup = (event) => release(toKeyCode(event.code));
	canvas.onblur = () => held.forEach(release);
	document.onpaste = (event) => {
		if (document.activeElement === canvas) send({ type: "text", text: event.clipboardData?.getData("text") ?? "" });
	};
}

/** Sends the canvas's pointer, wheel and keys to the game. */
export function forwardInput(canvas: HTMLCanvasElement): void {
	forwardPointer(canvas);
	forwardKeys(canvas);
}

import type { Input } from "../../page/messages.mjs" with { "resolution-mode": "import" };
import { isSide } from "../pictures/sizes";

type Check = (value: unknown) => boolean;

const isText: Check = (value) => typeof value === "string" && !/\p{Surrogate}/u.test(value);
const isBoolean: Check = (value) => typeof value === "boolean";

const FIELDS: Record<Input["type"], Record<string, Check>> = {
	move: { x: Number.isFinite, y: Number.isFinite },
	button: { button: (button) => button === 1 || button === 2 || button === 3, down: isBoolean },
	wheel: { direction: (direction) => direction === 1 || direction === -1 },
	key: { key: isText, down: isBoolean },
	text: { text: isText },
	resize: { width: isSide, height: isSide },
	control: { index: Number.isInteger, value: (value) => isText(value) || isBoolean(value) || Number.isFinite(value) },
	play: { story: (story) => story === undefined || isText(story) },
};

function toInput(given: Record<string, unknown>): Input {
	const fields = Object.entries(FIELDS[given.type as Input["type"]]);
	if (!Object.hasOwn(FIELDS, given.type as string) || fields.some(([name, check]) => !check(given[name])))
		throw new TypeError();
	return Object.fromEntries([["type", given.type], ...fields.map(([name]) => [name, given[name]])]) as Input;
}

/** The inputs in the body of a request, or `undefined` if it holds anything else. */
export function parseInputs(body: string): Input[] | undefined {
	try {
		return (JSON.parse(body) as Record<string, unknown>[]).map(toInput);
	} catch {
		return undefined;
	}
}

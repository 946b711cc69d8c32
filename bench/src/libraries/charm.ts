import Charm, { computed, effect, effectScope, signal, subscribe } from "@rbxts/charm";
import { Library, MAP_COUNT, times } from "../library";
import { createFrames } from "./hand";

Charm.flags.strict = false;
Charm.flags.frozen = false;

/** Charm, which has state but makes no instances. */
export const charm: Library = {
	name: "Charm",
	chain: (listener) => {
		const [get, set] = signal(0);
		let last = get;
		for (const _ of $range(1, MAP_COUNT)) {
			const input = last;
			last = computed(() => input() + 1);
		}
		return { set, destroy: subscribe(last, listener) };
	},
	diamond: (listener) => {
		const [get, set] = signal(0);
		const sides = times(MAP_COUNT, (n) => computed(() => get() + n));
		const destroy = effect(() => {
			let sum = 0;
			for (const side of sides) sum += side();
			listener(sum);
		});
		return { set, destroy };
	},
	fanOut: (host, count) => {
		const [get, set] = signal(0);
		const { container, frames } = createFrames(host, count);
		const stop = effectScope(() => {
			frames.forEach((frame, index) => {
				effect(() => {
					frame.LayoutOrder = get() + index + 1;
				});
			});
		});
		return {
			set,
			destroy: () => {
				stop();
				container.Destroy();
			},
		};
	},
};

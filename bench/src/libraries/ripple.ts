import { createSpring } from "@rbxts/ripple";
import { Library } from "../library";
import { createFrames } from "./hand";

/** Ripple, which has only motion. */
export const ripple: Library = {
	name: "Ripple",
	springs: (host, count, { property, start }) => {
		const { container, frames } = createFrames(host, count);
		const springs = frames.map((frame) => {
			const spring = createSpring(start, { start: true, frequency: 1, dampingRatio: 1 });
			spring.onChange((value) => (frame[property] = value as never));
			return spring;
		});
		return {
			set: (goal) => springs.forEach((spring) => spring.setGoal(goal)),
			destroy: () => {
				for (const spring of springs) spring.destroy();
				container.Destroy();
			},
		};
	},
};

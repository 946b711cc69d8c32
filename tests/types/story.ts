import Dex from "@rbxts/dex";
import { Choose, ControlGroup, GenericStory, Slider } from "@rbxts/ui-labs";
import { exact } from "./exact";

const controls = {
	text: "a",
	tint: new Color3(),
	size: Slider(1, 0, 10),
	group: ControlGroup({ mode: Choose(["a", "b"]) }),
};

const story = Dex.Story(controls, (props) => {
	exact<Dex.Observable<string>>()(props.text);
	exact<Dex.Observable<Color3>>()(props.tint);
	exact<Dex.Observable<number>>()(props.size);
	const _mode: Dex.Observable<string> = props.group.mode;
	// @ts-expect-error -- no such control
	return props.missing;
});

export const loadable: GenericStory<{ controls: typeof controls }> = story;

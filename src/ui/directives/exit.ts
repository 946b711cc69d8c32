import { keepContext } from "../../core/ambient";
import { expectType } from "../../core/call-stack";
import { addDirective, Description, expectChangeable, Phase } from "../description";
import { warnAt } from "../mount/faults";
import { building, Place } from "../mount/scope";

/** Whether something that plays exits can drop what stands here, with no instance in between. */
function canLeave({ atTop, scope }: Place): boolean {
	return atTop === true && scope.owner !== false && (scope.owner.playsExits === true || canLeave(scope.owner.place));
}

/** Adds an exit. Unless it is optional, strict mode warns where it cannot play. */
export function addExit(description: Description, start: () => unknown, isOptional = false): Description {
	const builtFor = building.scope;
	return addDirective(description, {
		phase: Phase.Connect,
		run: (inside, place) => {
			if (place.atTop)
				(inside.scope.exits ??= []).push({ start, place: inside, instance: inside.parent, builtFor });
			if (isOptional || !inside.site.strict || canLeave(place)) return;
			const fix = "Put it on the top instance of a Show's branch, of a list's row, or of an observable child.";
			warnAt(inside, { what: "this OnExit can never play", fix });
		},
	});
}

/** `OnExit`. */
export const exitMethods = {
	OnExit(this: Description, start: () => unknown): Description {
		expectChangeable("OnExit", this);
		expectType("OnExit", start, "function");
		return addExit(this, keepContext(start));
	},
};

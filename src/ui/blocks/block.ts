import { attempt } from "../../core/threads";
import { builderProblem, raise } from "../mount/faults";
import { BLOCK, BlockNode, mountAt } from "../mount/mount";
import { Named } from "../mount/scope";
import { Place } from "../mount/slot";
import { Block } from "../types/template";

/** A child that mounts itself by calling `mount`. */
export function createBlock<Shown>(mount: BlockNode["mount"]): Block<Shown> {
	return setmetatable({ mount }, BLOCK) as unknown as Block<Shown>;
}

/** Runs one of the user's builders, and mounts the child that it gives. */
export function mountBuilt(build: () => unknown, place: Place): Named {
	const [fault, child] = attempt(() => build(), undefined);
	if (!fault) return mountAt(child, place);
	raise(place.surroundings, builderProblem(fault, place.source), place.parent, place.key);
}

import { keepContext } from "../../core/ambient";
import { expectType } from "../../core/call-stack";
import { Identity } from "../../state/keyed-diff";
import { expectNode, follow } from "../../state/kinds";
import { currentSite } from "../call-site";
import { addDirective, Description, expectChangeable, expectDescription, Phase } from "../description";
import { mountList } from "../mount/children";

function addList(
	method: string,
	description: Description,
	entries: unknown,
	identity: Identity,
	build: Callback,
): Description {
	expectChangeable(method, description);
	const node = expectNode(method, entries);
	expectType(method, build, "function");
	const followsValue = method === "MapChildrenByKey" || method === "MapChildrenById";
	const [form, site] = [{ identity, followsValue, build: keepContext(build) }, currentSite()];
	return addDirective(description, {
		phase: Phase.Children,
		run: (inside) => mountList(follow(node), form, { ...inside, site }),
	});
}

/** The four `MapChildren` methods. */
export const listMethods = {
	MapChildren(this: Description, entries: unknown, build: Callback): Description {
		return addList("MapChildren", this, entries, "key", build);
	},
	MapChildrenByKey(this: Description, entries: unknown, build: Callback): Description {
		return addList("MapChildrenByKey", this, entries, "key", build);
	},
	MapChildrenByValue(this: Description, entries: unknown, build: Callback): Description {
		return addList("MapChildrenByValue", this, entries, "value", build);
	},
	MapChildrenById(this: Description, entries: unknown, identify: Callback, build: Callback): Description {
		expectDescription("MapChildrenById", this);
		expectType("MapChildrenById's id", identify, "function");
		return addList("MapChildrenById", this, entries, keepContext(identify), build);
	},
};

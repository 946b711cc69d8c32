import { isSame } from "../core/values";
import { CustomObservable } from "../state/custom";
import { hold, release } from "../state/graph/scheduler";
import { Observable } from "../state/observable";

// Another library tells of one change with a call for each value. The first of those calls refreshes every value that
// is observed from that library, so that one change there is one change here, and owners still go first.

/** What refreshes each open bridge, by the library or store that it leads to. */
const openBridges = new Map<object, Set<() => void>>();

/** Reads every observed value of a library again, as one change. */
export function refreshBridges(library: object): void {
	hold();
	for (const refresh of openBridges.get(library) ?? new Set()) refresh();
	release();
}

/**
 * An observable of a value in another library. `notify(true)` says that it has changed even if it is the same table.
 * @param isStored Reading runs none of the user's code, so a refresh can look, and pass over what is unchanged.
 */
export function createBridge<T>(
	library: object,
	read: () => T,
	subscribe: (notify: (forced?: boolean) => void) => () => void,
	isStored = false,
): Observable<T> {
	let lastRead: unknown;
	return CustomObservable(
		() => (lastRead = read()),
		(invalidate) => {
			const unsubscribe = subscribe((forced) => {
				const [ok, value] = pcall(read);
				if (forced || !ok || !isSame(value, lastRead)) refreshBridges(library);
			});
			const refresh = (): unknown =>
				(!isStored || typeIs(lastRead, "table") || read() !== lastRead) && invalidate();
			const bridges = (openBridges.get(library) ?? new Set()).add(refresh);
			openBridges.set(library, bridges);
			return () => {
				bridges.delete(refresh);
				if (bridges.isEmpty()) openBridges.delete(library);
				unsubscribe();
			};
		},
	);
}

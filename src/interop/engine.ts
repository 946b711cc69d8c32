import { expectType, misuse } from "../core/call-stack";
import { CustomObservable } from "../state/custom";
import { Observable } from "../state/observable";

function observeSignal<T>(signal: RBXScriptSignal, getCurrent: () => T): Observable<T> {
	return CustomObservable(getCurrent, (notify) => {
		const connection = signal.Connect(notify);
		return () => connection.Disconnect();
	});
}

/** An instance's property as an observable. It connects to the instance only while it is observed. */
export function ObserveProperty<T extends Instance, P extends InstancePropertyNames<T>>(
	instance: T,
	name: P,
): Observable<T[P]> {
	expectType("Dex.ObserveProperty", instance, "Instance");
	const [exists, signal] = pcall(() => instance.GetPropertyChangedSignal(name));
	if (!exists) misuse(`${tostring(name)} is not a property of ${instance.ClassName}. Check its spelling.`);
	return observeSignal(signal, () => instance[name]);
}

/** An instance's attribute as an observable. It connects to the instance only while it is observed. */
export function ObserveAttribute(instance: Instance, name: string): Observable<AttributeValue | undefined> {
	expectType("Dex.ObserveAttribute", instance, "Instance");
	expectType("Dex.ObserveAttribute's name", name, "string");
	return observeSignal(instance.GetAttributeChangedSignal(name), () => instance.GetAttribute(name));
}

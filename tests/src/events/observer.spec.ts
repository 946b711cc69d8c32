import Dex from "@rbxts/dex";
import { expectSame, oneReport } from "../support";

export = () => {
	it("gives one event for one name", () => {
		expect(Dex.Observer.Get("Named")).to.equal(undefined);
		const event = Dex.Observer.Create("Named");
		expectSame([Dex.Observer.Create("Named") === event, Dex.Observer.Get("Named") === event], [true, true]);
	});

	it("starts handlers during Fire, in order, with the arguments by reference", () => {
		const [event, payload, log] = [
			Dex.Observer.Create<[payload: object, gap: undefined, n: number]>("Ordered"),
			{},
			new Array<string>(),
		];
		event.Connect(() => task.wait());
		event.Connect(() => error("boom"));
		event.Connect((received, _, n) => log.push(`${received === payload} ${n}`));
		const once = event.Once(() => log.push("once"));
		oneReport(() => event.Fire(payload, undefined, 1), 'the event "Ordered"', "boom");
		oneReport(() => event.Fire(payload, undefined, 2));
		expectSame([log, once.Connected], [["true 1", "once", "true 2"], false]);
	});

	it("skips a handler that is disconnected during Fire, and one that is connected during it", () => {
		const [event, log] = [Dex.Observer.Create("Changing"), new Array<string>()];
		event.Once(() => {
			second.Disconnect();
			second.Disconnect();
			event.Connect(() => log.push("late"));
		});
		const second = event.Connect(() => log.push("second"));
		event.Fire();
		expectSame(log, []);
		event.Fire();
		expectSame(log, ["late"]);
	});

	it("resumes Wait with the arguments, and DisconnectAll ends every connection", () => {
		const event = Dex.Observer.Create<[n: number, text: string]>("Awaited");
		task.cancel(task.spawn(() => event.Wait()));
		task.defer(() => event.Fire(1, "a"));
		const [n, text] = event.Wait();
		const connection = event.Connect(() => error("still connected"));
		event.DisconnectAll();
		event.Fire(2, "b");
		expectSame([n, text, connection.Connected], [1, "a", false]);
	});
};

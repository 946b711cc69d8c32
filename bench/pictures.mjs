// Times `dex render` and the preview on the example. Run `npm start` first, which builds it.
import { openPage, startPreview } from "../tests/tools/browser.mjs";
import { dex, succeeds } from "../tests/tools/helpers.mjs";

const RUNS = 9;
const SLIDE_MILLISECONDS = 350;

/** @param {() => Promise<number>} measure @returns {Promise<string>} */
async function summarize(measure) {
	const values = [];
	for (let run = 0; run < RUNS; run++) values.push(await measure());
	const [least, median, most] = [0, RUNS >> 1, RUNS - 1].map((at) => values.sort((a, b) => a - b)[at].toFixed(1));
	return `${median} (from ${least} to ${most})`;
}

const seconds = await summarize(async () => {
	const start = performance.now();
	succeeds(dex(["render", "examples", "--out", "build/screen.png"]));
	return (performance.now() - start) / 1000;
});
console.log(`dex render, in seconds: ${seconds}`);

const cleanUps = [];
const run = { after: (cleanUp) => cleanUps.push(cleanUp) };
const { page, canvas, click, pointAt, rest } = await openPage(run, (await startPreview(run, "examples")).port);
const times = await canvas.evaluateHandle((element) => {
	const painted = [];
	new globalThis.MutationObserver(() => painted.push(performance.now())).observe(element, {
		attributeFilter: ["data-frames"],
	});
	return painted;
});
await rest();
const rate = await summarize(async () => {
	await pointAt("Shop");
	await page.mouse.down();
	await rest();
	await times.evaluate((painted) => painted.splice(0));
	await page.mouse.up();
	await rest();
	const sliding = (await times.jsonValue()).filter((time, _, [first]) => time <= first + SLIDE_MILLISECONDS);
	await click("Close");
	await rest();
	return ((sliding.length - 1) * 1000) / (sliding.at(-1) - sliding[0]);
});
console.log(`The preview while the shop slides in, in frames a second: ${rate}`);
for (const cleanUp of cleanUps) await cleanUp();

import { report } from "./report";
import { TWO_COPIES_FIX } from "./values";

// Copies of Dex share nothing else, so the first one to load leaves its module here.
const globals = _G as { DexCopy?: Instance };
const root = script.Parent!.Parent!;

globals.DexCopy ??= root;
if (globals.DexCopy !== root) {
	const what = `there are two copies of Dex, at ${globals.DexCopy.GetFullName()} and ${root.GetFullName()}`;
	report({ severity: "warning", what, fix: TWO_COPIES_FIX });
}

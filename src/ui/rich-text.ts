import { expectType } from "../core/call-stack";

const ENTITIES = { "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&apos;", "&": "&amp;" };

/**
 * Makes text safe inside a RichText label, where it then shows as it was written.
 * @example
 * const line = `<b>${Dex.EscapeRichText(player.DisplayName)}</b> joined`;
 */
export function EscapeRichText(text: string): string {
	expectType("Dex.EscapeRichText", text, "string");
	return text.gsub(`[<>"'&]`, ENTITIES)[0];
}

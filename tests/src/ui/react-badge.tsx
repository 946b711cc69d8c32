/** @jsx React.createElement */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- the JSX below compiles to calls of it
import React from "@rbxts/react";
import { createLegacyRoot } from "@rbxts/react-roblox";

export function renderWithReact(parent: Instance) {
	const root = createLegacyRoot(parent);
	root.render(<textlabel key="FromReact" Text="badge" Event={{ MouseEnter: () => {} }} />);
	return () => root.unmount();
}

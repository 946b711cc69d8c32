/** @jsx React.createElement */
import React from "@rbxts/react";
import { createLegacyRoot } from "@rbxts/react-roblox";

export function renderWithReact(parent: Instance) {
	const root = createLegacyRoot(parent);
	root.render(<textlabel key="FromReact" Text="badge" Event={{ MouseEnter: () => {} }} />);
	return () => root.unmount();
}

/** For each type that springs move: a start, a goal, and what lies halfway. */
export const MOVES: Array<[defined, defined, defined | undefined]> = [
	[0.1, 1e15 + 0.25, undefined],
	[new Vector2(0, 10), new Vector2(10, 30), new Vector2(5, 20)],
	[Vector3.zero, new Vector3(2, 4, 6), new Vector3(1, 2, 3)],
	[new Vector2int16(0, 0), new Vector2int16(32766, -100), new Vector2int16(16383, -50)],
	[new Vector3int16(0, 0, 0), new Vector3int16(100, 200, 300), new Vector3int16(50, 100, 150)],
	[new UDim(0, 0), new UDim(1, 101), new UDim(0.5, 51)],
	[new UDim2(), new UDim2(1, 10, -1, -10), new UDim2(0.5, 5, -0.5, -5)],
	[new Rect(0, 0, 10, 10), new Rect(10, 10, 30, 30), new Rect(5, 5, 20, 20)],
	[new NumberRange(0, 100), new NumberRange(50, 50), new NumberRange(25, 75)],
	[new Color3(1, 0, 0), new Color3(0.2, 0.4, 0.9), undefined],
	[CFrame.identity, new CFrame(2, 4, 6), new CFrame(1, 2, 3)],
];

import { Channels, MovingType } from "./moving-type";

// Colours move through Oklab, where equal steps look equal. The coefficients are those that define it.

function toLinear(channel: number): number {
	return channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4;
}

function toDisplay(linear: number): number {
	return math.clamp(linear <= 0.0031308 ? linear * 12.92 : 1.055 * linear ** (1 / 2.4) - 0.055, 0, 1);
}

function cubeRoot(value: number): number {
	return math.sign(value) * math.abs(value) ** (1 / 3);
}

/** Color3, as Oklab's lightness and two colour axes. Its channels are clamped to 0 and 1 on output. */
export const COLOR: MovingType<Color3> = {
	split: (color): Channels => {
		const [r, g, b] = [toLinear(color.R), toLinear(color.G), toLinear(color.B)];
		const long = cubeRoot(0.4122214708 * r + 0.5363325363 * g + 0.0514459929 * b);
		const medium = cubeRoot(0.2119034982 * r + 0.6806995451 * g + 0.1073969566 * b);
		const short = cubeRoot(0.0883024619 * r + 0.2817188376 * g + 0.6299787005 * b);
		return [
			0.2104542553 * long + 0.793617785 * medium - 0.0040720468 * short,
			1.9779984951 * long - 2.428592205 * medium + 0.4505937099 * short,
			0.0259040371 * long + 0.7827717662 * medium - 0.808675766 * short,
		];
	},
	join: (lightness, a, b): Color3 => {
		const long = (lightness + 0.3963377774 * a + 0.2158037573 * b) ** 3;
		const medium = (lightness - 0.1055613458 * a - 0.0638541728 * b) ** 3;
		const short = (lightness - 0.0894841775 * a - 1.291485548 * b) ** 3;
		return new Color3(
			toDisplay(4.0767416621 * long - 3.3077115913 * medium + 0.2309699292 * short),
			toDisplay(-1.2684380046 * long + 2.6097574011 * medium - 0.3413193965 * short),
			toDisplay(-0.0041960863 * long - 0.7034186147 * medium + 1.707614701 * short),
		);
	},
};

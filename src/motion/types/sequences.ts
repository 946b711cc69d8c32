import { COLOR } from "./color";
import { Channels, MovingType } from "./moving-type";

// A sequence's channels are its keypoints in a row, each a time and then its values.

const MAX_KEYPOINTS = 20;

type Keypoint = Channels;

function toKeypoints(channels: Channels, width: number): Array<Keypoint> {
	const keypoints = new Array<Keypoint>();
	for (const first of $range(0, channels.size() - width, width)) {
		keypoints.push((channels as Array<number>).move(first, first + width - 1, 0, []));
	}
	return keypoints;
}

function toChannels(keypoints: ReadonlyArray<Keypoint>): Channels {
	const channels = new Array<number>();
	for (const keypoint of keypoints) for (const channel of keypoint) channels.push(channel);
	return channels;
}

/** The keypoint that a sequence would have at `time`, which lies just before `keypoints[index]`. */
function sample(keypoints: ReadonlyArray<Keypoint>, index: number, time: number): Keypoint {
	const after = keypoints[math.min(index, keypoints.size() - 1)];
	const before = keypoints[math.max(index - 1, 0)];
	const alpha = after[0] === before[0] ? 1 : (time - before[0]) / (after[0] - before[0]);
	return before.map((channel, position) => (position === 0 ? time : channel + (after[position] - channel) * alpha));
}

function thin(keypoints: ReadonlyArray<Keypoint>): ReadonlyArray<Keypoint> {
	if (keypoints.size() <= MAX_KEYPOINTS) return keypoints;
	const stride = (keypoints.size() - 1) / (MAX_KEYPOINTS - 1);
	return table.create(MAX_KEYPOINTS, 0).map((_, index) => keypoints[math.round(index * stride)]);
}

/** Gives each sequence a keypoint wherever the other has one, which keeps both shapes, hard steps included. */
function align(width: number, first: Channels, second: Channels): [Channels, Channels] {
	const [a, b] = [toKeypoints(first, width), toKeypoints(second, width)];
	const [alignedA, alignedB] = [new Array<Keypoint>(), new Array<Keypoint>()];
	let [inA, inB] = [0, 0];
	while (inA < a.size() || inB < b.size()) {
		const [timeA, timeB] = [a[inA]?.[0] ?? math.huge, b[inB]?.[0] ?? math.huge];
		const time = math.min(timeA, timeB);
		alignedA.push(timeA === time ? a[inA++] : sample(a, inA, time));
		alignedB.push(timeB === time ? b[inB++] : sample(b, inB, time));
	}
	return [toChannels(thin(alignedA)), toChannels(thin(alignedB))];
}

/** NumberSequence. */
export const NUMBER_SEQUENCE: MovingType<NumberSequence> = {
	split: (sequence) => toChannels(sequence.Keypoints.map(({ Time, Value, Envelope }) => [Time, Value, Envelope])),
	join: (...channels) =>
		new NumberSequence(
			toKeypoints(channels, 3).map(
				([time, value, envelope]) => new NumberSequenceKeypoint(time, value, math.max(envelope, 0)),
			),
		),
	align: (a, b) => align(3, a, b),
};

/** ColorSequence, each keypoint through Oklab. */
export const COLOR_SEQUENCE: MovingType<ColorSequence> = {
	split: (sequence) => toChannels(sequence.Keypoints.map(({ Time, Value }) => [Time, ...COLOR.split(Value)])),
	join: (...channels) =>
		new ColorSequence(
			toKeypoints(channels, 4).map(([time, l, a, b]) => new ColorSequenceKeypoint(time, COLOR.join(l, a, b))),
		),
	align: (a, b) => align(4, a, b),
};

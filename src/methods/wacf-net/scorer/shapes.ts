// The two networks' layers. The training script is given these too.
import { FEATURE_GROUPS, POSITIONS, POSITIONS_PER_OCTAVE, SUMMARY_FEATURES } from '../layout.ts';

/**
 * A layer weighs three inputs `step` apart, along pitch or along time, and adds the result to the middle one. Along
 * time, that makes the newest one its future; a layer that only looks `back` adds to the newest.
 */
export interface LayerShape {
  readonly along: 'pitch' | 'time' | 'back';
  readonly step: number;
}

export interface NetworkShape {
  readonly inputRows: readonly number[];
  readonly summaryFeatures: number;
  readonly channels: number;
  readonly layers: readonly LayerShape[];
  /** From this layer on, a recurrent summary of all positions sets the biases. This one also reads the memory. */
  readonly contextLayer: number;
  readonly recurrentUnits: number;
  readonly voicingUnits: number;
  /** Running means of the first channels remember where the voice has been, from a moment to a phrase. */
  readonly memory: { readonly channels: number; readonly framesKept: readonly number[]; readonly step: number };
}

/** A channel's maximum over the positions is far larger than the inputs beside it. */
export const POOLED_GAIN = 0.25;

/** Zeros before each row of activations, which stand for the neighbours beyond either end. */
export const MARGIN = 2 * POSITIONS_PER_OCTAVE;
export const ROW_STRIDE = MARGIN + 2 * POSITIONS;

/** The rows of a frame of activations: two channels to each. */
export const channelRows = (channels: number): number[] =>
  Array.from({ length: channels / 2 }, (_, pair) => pair * ROW_STRIDE);

export const lookaheadFrames = ({ layers }: NetworkShape): number =>
  layers.reduce((frames, { along, step }) => frames + (along === 'time' ? step : 0), 0);

const FIFTH_POSITIONS = 7;

export const LIVE_SHAPE: NetworkShape = {
  inputRows: Object.values(FEATURE_GROUPS).flat(),
  summaryFeatures: SUMMARY_FEATURES,
  channels: 32,
  layers: [
    { along: 'pitch', step: 1 },
    { along: 'time', step: 1 },
    { along: 'pitch', step: POSITIONS_PER_OCTAVE },
    { along: 'time', step: 1 },
    { along: 'pitch', step: FIFTH_POSITIONS },
    { along: 'pitch', step: 1 },
    { along: 'back', step: 2 },
  ],
  contextLayer: 5,
  recurrentUnits: 48,
  voicingUnits: 24,
  memory: { channels: 8, framesKept: [4, 14, 60, 300], step: 2 },
};

/** Reads the live network's first and last activations and its context, waits for later ones, and corrects its scores. */
export const HINDSIGHT_SHAPE: NetworkShape = {
  inputRows: channelRows(2 * LIVE_SHAPE.channels),
  summaryFeatures: LIVE_SHAPE.channels + LIVE_SHAPE.recurrentUnits,
  channels: 32,
  layers: [
    { along: 'time', step: 1 },
    { along: 'pitch', step: 1 },
    { along: 'time', step: 2 },
    { along: 'pitch', step: 1 },
    { along: 'time', step: 5 },
    { along: 'time', step: 11 },
  ],
  contextLayer: 4,
  recurrentUnits: 24,
  voicingUnits: 16,
  memory: LIVE_SHAPE.memory,
};

/** In the place of hindsight, for a singer in a band. It waits longer, to hear whether a note moves as a voice does. */
export const SINGER_SHAPE: NetworkShape = {
  ...HINDSIGHT_SHAPE,
  layers: [...HINDSIGHT_SHAPE.layers, { along: 'pitch', step: POSITIONS_PER_OCTAVE }, { along: 'time', step: 23 }],
};

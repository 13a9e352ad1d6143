// The network, one frame at a time. scripts/train/model.py is the same network as it is trained.
import type { Workspace } from '../../dsp/kernels/workspace.ts';
import { BIAS_UNIT, DenseLayer, MARGIN, ROW_STRIDE, rectify, SharedLayer } from './layers.ts';
import {
  CANDIDATES,
  CANDIDATES_PER_POSITION,
  CHANNELS,
  CONTEXT_LAYER,
  INPUT_ROWS,
  LAYERS,
  MEMORY,
  POSITIONS,
  RECURRENT_UNITS,
  SUMMARY_FEATURES,
  SUMMARY_START,
  UNIT,
  VOICING_UNITS,
} from './layout.ts';
import { WeightReader } from './weights.ts';

const FRAME_STRIDE = (CHANNELS / 2) * ROW_STRIDE;
const MEMORY_CHANNELS = MEMORY.channels * MEMORY.timeConstantsFrames.length;
const WATCHED_VALUES = (MEMORY.channels / 2) * ROW_STRIDE;
const CONTEXT_VALUES = CHANNELS + RECURRENT_UNITS;

/** The rows of a position's two neighbours and itself, for the channels that begin at `start`. */
function neighbourRows(start: number, channels: number, reach: number): number[] {
  return [-reach, 0, reach].flatMap((shift) =>
    Array.from({ length: channels / 2 }, (_, pair) => start + pair * ROW_STRIDE + MARGIN + 2 * shift),
  );
}

/** A hidden layer with its input: the frames it still needs, oldest first, and then the memory if it reads that. */
class HiddenLayer {
  /** Where the layer before writes. */
  readonly newest: Int16Array;
  readonly memory: Int16Array;
  private readonly input: Int16Array;
  private readonly olderValues: number;
  private readonly shared: SharedLayer;
  private readonly context: DenseLayer | undefined;

  constructor(index: number, reader: WeightReader, workspace: Workspace) {
    const { framesBack, reach, looksAhead } = LAYERS[index];
    this.olderValues = framesBack * FRAME_STRIDE;
    const memoryStart = this.olderValues + FRAME_STRIDE;
    this.input = workspace.shorts(memoryStart + (MEMORY_CHANNELS / 2) * ROW_STRIDE + MARGIN);
    this.newest = this.input.subarray(this.olderValues + MARGIN);
    this.memory = this.input.subarray(memoryStart + MARGIN);

    const rows = [...new Set([0, this.olderValues])].flatMap((start) => neighbourRows(start, CHANNELS, reach));
    let matrix = reader.matrix(CHANNELS, 2 * rows.length);
    const biases = reader.row(CHANNELS);
    // Adding the layer's input to its result is only a 1 more in the right weight.
    const ownColumn = looksAhead ? CHANNELS : 2 * rows.length - 2 * CHANNELS;
    for (let channel = 0; channel < CHANNELS; channel++) matrix[channel][ownColumn + channel] += 1;
    if (index === CONTEXT_LAYER) {
      rows.push(...neighbourRows(memoryStart, MEMORY_CHANNELS, MEMORY.reach));
      matrix = matrix.map((weights) => Float32Array.of(...weights, ...reader.row(3 * MEMORY_CHANNELS)));
    }
    this.shared = new SharedLayer(matrix, biases, rows, 0, workspace);
    if (index >= CONTEXT_LAYER)
      this.context = new DenseLayer(reader.matrix(CHANNELS, CONTEXT_VALUES), biases, workspace);
  }

  apply(context: Float32Array, out: Int16Array): void {
    if (this.context) {
      const biases = this.context.apply(context);
      for (let channel = 0; channel < CHANNELS; channel++) this.shared.biases[channel] = BIAS_UNIT * biases[channel];
    }
    this.shared.apply(this.input, out);
    this.input.copyWithin(0, FRAME_STRIDE, FRAME_STRIDE + this.olderValues);
  }
}

/** Scores every candidate pitch, and "unvoiced", from one frame's features. Only the constructor allocates. */
export class Network {
  /** Logits: one for each candidate, then one for "unvoiced". */
  readonly scores: Float32Array;
  private readonly first: SharedLayer;
  private readonly hidden: HiddenLayer[];
  private readonly scorer: SharedLayer;
  private readonly summary: DenseLayer;
  private readonly gatesOfInput: DenseLayer;
  private readonly gatesOfState: DenseLayer;
  private readonly voicing: DenseLayer;
  private readonly unvoiced: DenseLayer;
  private readonly scorerInput: Int16Array;
  private readonly scorerOutput: Int16Array;
  /** Each channel's maximum over the positions, then the recurrent state. */
  private readonly context: Float32Array;
  private readonly state: Float32Array;
  private readonly summaryInput: Float32Array;
  private readonly means: Float32Array[];
  private readonly memories: Int16Array[];

  constructor(private readonly workspace: Workspace) {
    const reader = new WeightReader();
    const dense = (outputs: number, inputs: number) =>
      new DenseLayer(reader.matrix(outputs, inputs), reader.row(outputs), workspace);
    const shared = (outputs: number, rows: number[], floor: number) =>
      new SharedLayer(reader.matrix(outputs, 2 * rows.length), reader.row(outputs), rows, floor, workspace);
    this.first = shared(CHANNELS, INPUT_ROWS, 0);
    this.hidden = LAYERS.map((_, index) => new HiddenLayer(index, reader, workspace));
    const ownRows = Array.from({ length: CHANNELS / 2 }, (_, pair) => pair * ROW_STRIDE);
    this.scorer = shared(CANDIDATES_PER_POSITION, ownRows, -32768);
    this.summary = dense(RECURRENT_UNITS, CHANNELS + SUMMARY_FEATURES);
    this.gatesOfInput = dense(3 * RECURRENT_UNITS, RECURRENT_UNITS);
    this.gatesOfState = new DenseLayer(reader.matrix(3 * RECURRENT_UNITS, RECURRENT_UNITS), undefined, workspace);
    this.voicing = dense(VOICING_UNITS, CONTEXT_VALUES);
    this.unvoiced = dense(1, VOICING_UNITS);

    this.scores = workspace.floats(CANDIDATES + 1);
    this.scorerInput = workspace.shorts(FRAME_STRIDE);
    this.scorerOutput = workspace.shorts(2 * ROW_STRIDE);
    this.context = workspace.floats(CONTEXT_VALUES);
    this.state = this.context.subarray(CHANNELS);
    this.summaryInput = workspace.floats(CHANNELS + SUMMARY_FEATURES);
    this.means = MEMORY.timeConstantsFrames.map(() => workspace.floats(WATCHED_VALUES));
    this.memories = this.means.map((_, index) => this.hidden[CONTEXT_LAYER].memory.subarray(index * WATCHED_VALUES));
  }

  step(features: Int16Array): void {
    const { hidden, context, scorerInput, scorerOutput, scores } = this;
    this.first.apply(features, hidden[0].newest);
    for (let index = 0; index < hidden.length; index++) {
      const layer = hidden[index];
      if (index >= CONTEXT_LAYER) this.pool(layer.newest);
      if (index === CONTEXT_LAYER) {
        this.remember(layer.newest);
        this.recur(features);
      }
      layer.apply(context, index + 1 < hidden.length ? hidden[index + 1].newest : scorerInput);
    }
    this.scorer.apply(scorerInput, scorerOutput);
    for (let position = 0; position < POSITIONS; position++) {
      scores[3 * position] = scorerOutput[2 * position] / UNIT;
      scores[3 * position + 1] = scorerOutput[2 * position + 1] / UNIT;
      scores[3 * position + 2] = scorerOutput[ROW_STRIDE + 2 * position] / UNIT;
    }
    this.pool(scorerInput);
    scores[CANDIDATES] = this.unvoiced.apply(rectify(this.voicing.apply(context)))[0];
  }

  private pool(activations: Int16Array): void {
    this.workspace.kernels.poolRows(activations, CHANNELS / 2, POSITIONS, ROW_STRIDE, this.context);
    for (let channel = 0; channel < CHANNELS; channel++) this.context[channel] /= UNIT;
  }

  private remember(activations: Int16Array): void {
    for (let index = 0; index < this.means.length; index++) {
      const frames = MEMORY.timeConstantsFrames[index];
      this.workspace.kernels.followRows(activations, frames, this.means[index], this.memories[index]);
    }
  }

  /** A gated recurrent unit. */
  private recur(features: Int16Array): void {
    const { summaryInput, state } = this;
    for (let channel = 0; channel < CHANNELS; channel++) summaryInput[channel] = this.context[channel];
    for (let i = 0; i < SUMMARY_FEATURES; i++) summaryInput[CHANNELS + i] = features[SUMMARY_START + i] / UNIT;
    const ofInput = this.gatesOfInput.apply(rectify(this.summary.apply(summaryInput)));
    const ofState = this.gatesOfState.apply(state);
    for (let unit = 0; unit < RECURRENT_UNITS; unit++) {
      const keeping = unit + RECURRENT_UNITS;
      const proposing = keeping + RECURRENT_UNITS;
      const reset = 1 / (1 + Math.exp(-ofInput[unit] - ofState[unit]));
      const keep = 1 / (1 + Math.exp(-ofInput[keeping] - ofState[keeping]));
      const proposal = 2 / (1 + Math.exp(-2 * (ofInput[proposing] + reset * ofState[proposing]))) - 1;
      state[unit] = proposal + keep * (state[unit] - proposal);
    }
  }
}

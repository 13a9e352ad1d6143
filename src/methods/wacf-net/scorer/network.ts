// A network, one frame at a time. training/model.py is the same network as it is trained.
import type { Floats, Shorts, Workspace } from '../../../dsp/kernels/workspace.ts';
import { CANDIDATES, CANDIDATES_PER_POSITION, POSITIONS, UNIT } from '../layout.ts';
import { BIAS_UNIT, DenseLayer, rectify, SharedLayer } from './layers.ts';
import { channelRows, MARGIN, type NetworkShape, POOLED_GAIN, ROW_STRIDE } from './shapes.ts';
import { Weights, type WeightsFile } from './weights.ts';

/** The rows of three taps `distance` values apart, for the channels whose middle tap begins at `start`. */
const tapRows = (start: number, channels: number, distance: number): number[] =>
  [-distance, 0, distance].flatMap((shift) => channelRows(channels).map((row) => start + MARGIN + row + shift));

/** A hidden layer with its input: the frames it still needs, oldest first, and then the memory if it reads that. */
class HiddenLayer {
  /** Where the layer before writes. */
  readonly newest: Shorts;
  readonly memory: Shorts;
  private readonly input: Shorts;
  private readonly frameValues: number;
  private readonly olderValues: number;
  private readonly shared: SharedLayer;
  private readonly context: DenseLayer | undefined;

  constructor(shape: NetworkShape, index: number, weights: Weights, workspace: Workspace) {
    const { channels, contextLayer, memory } = shape;
    const { along, step } = shape.layers[index];
    const remembered = memory.channels * memory.framesKept.length;
    this.frameValues = (channels / 2) * ROW_STRIDE;
    this.olderValues = along === 'pitch' ? 0 : 2 * step * this.frameValues;
    const memoryStart = this.olderValues + this.frameValues;
    this.input = workspace.shorts(memoryStart + (remembered / 2) * ROW_STRIDE + MARGIN);
    this.newest = this.input.subarray(this.olderValues + MARGIN);
    this.memory = this.input.subarray(memoryStart + MARGIN);

    const rows = tapRows(this.olderValues / 2, channels, along === 'pitch' ? 2 * step : this.olderValues / 2);
    let matrix = weights.matrix(`layer${index}`, channels, 2 * rows.length);
    const biases = weights.biases(`layer${index}`, channels);
    // Adding the layer's input to its result is only a 1 more in the right weight.
    const ownColumn = (along === 'back' ? 2 : 1) * channels;
    for (let channel = 0; channel < channels; channel++) matrix[channel][ownColumn + channel] += 1;
    if (index === contextLayer) {
      rows.push(...tapRows(memoryStart, remembered, 2 * memory.step));
      const ofMemory = weights.matrix('memory', channels, 3 * remembered);
      matrix = matrix.map((row, channel) => Float32Array.of(...row, ...ofMemory[channel]));
    }
    this.shared = new SharedLayer(matrix, biases, rows, 0, workspace);
    if (index >= contextLayer)
      this.context = new DenseLayer(
        weights.matrix(`context${index}`, channels, channels + shape.recurrentUnits),
        biases,
        workspace,
      );
  }

  apply(context: Floats, out: Shorts): void {
    const { shared, frameValues } = this;
    if (this.context) {
      const biases = this.context.apply(context);
      for (let channel = 0; channel < shared.channels; channel++) shared.biases[channel] = BIAS_UNIT * biases[channel];
    }
    shared.apply(this.input, out);
    if (this.olderValues > 0) this.input.copyWithin(0, frameValues, frameValues + this.olderValues);
  }
}

/** Scores every candidate pitch, and "unvoiced", from one frame's features. Only the constructor allocates. */
export class Network {
  /** Logits: one for each candidate, then one for "unvoiced". */
  readonly scores: Floats;
  /** What the first layer wrote, and the last hidden one. */
  readonly firstActivations: Shorts;
  readonly activations: Shorts;
  /** Each channel's maximum over the positions, then the recurrent state. */
  readonly context: Floats;
  /** The features of the frame as a whole, which the caller writes before each step. */
  readonly summary: Floats;
  private readonly first: SharedLayer;
  private readonly hidden: HiddenLayer[];
  private readonly scorer: SharedLayer;
  private readonly summariser: DenseLayer;
  private readonly gatesOfInput: DenseLayer;
  private readonly gatesOfState: DenseLayer;
  private readonly voicing: DenseLayer;
  private readonly unvoiced: DenseLayer;
  private readonly scorerOutput: Shorts;
  private readonly state: Floats;
  private readonly summaryInput: Floats;
  private readonly means: Floats[];
  private readonly memories: Shorts[];

  constructor(
    private readonly shape: NetworkShape,
    file: WeightsFile,
    private readonly workspace: Workspace,
  ) {
    const { channels, recurrentUnits: units, summaryFeatures, memory } = shape;
    const weights = new Weights(file);
    const dense = (name: string, outputs: number, inputs: number) =>
      new DenseLayer(weights.matrix(name, outputs, inputs), weights.biases(name, outputs), workspace);
    const shared = (name: string, outputs: number, rows: readonly number[], floor: number) =>
      new SharedLayer(
        weights.matrix(name, outputs, 2 * rows.length),
        weights.biases(name, outputs),
        rows,
        floor,
        workspace,
      );
    this.first = shared('input', channels, shape.inputRows, 0);
    this.hidden = shape.layers.map((_, index) => new HiddenLayer(shape, index, weights, workspace));
    this.scorer = shared('scores', CANDIDATES_PER_POSITION, channelRows(channels), -32768);
    this.summariser = dense('summary', units, channels + summaryFeatures);
    this.gatesOfInput = dense('gates_of_input', 3 * units, units);
    this.gatesOfState = new DenseLayer(weights.matrix('gates_of_state', 3 * units, units), undefined, workspace);
    this.voicing = dense('voicing', shape.voicingUnits, channels + units);
    this.unvoiced = dense('unvoiced', 1, shape.voicingUnits);

    this.scores = workspace.floats(CANDIDATES + 1);
    this.activations = workspace.shorts((channels / 2) * ROW_STRIDE);
    this.firstActivations = this.hidden[0].newest.subarray(0, this.activations.length);
    this.scorerOutput = workspace.shorts(2 * ROW_STRIDE);
    this.context = workspace.floats(channels + units);
    this.state = this.context.subarray(channels);
    this.summaryInput = workspace.floats(channels + summaryFeatures);
    this.summary = this.summaryInput.subarray(channels);
    const watchedValues = (memory.channels / 2) * ROW_STRIDE;
    this.means = memory.framesKept.map(() => workspace.floats(watchedValues));
    const { memory: remembered } = this.hidden[shape.contextLayer];
    this.memories = this.means.map((_, index) => remembered.subarray(index * watchedValues));
  }

  step(features: Shorts): void {
    const { hidden, context, activations, scorerOutput, scores } = this;
    const { contextLayer } = this.shape;
    this.first.apply(features, hidden[0].newest);
    for (let index = 0; index < hidden.length; index++) {
      const layer = hidden[index];
      if (index >= contextLayer) this.pool(layer.newest);
      if (index === contextLayer) {
        this.remember(layer.newest);
        this.recur();
      }
      layer.apply(context, index + 1 < hidden.length ? hidden[index + 1].newest : activations);
    }
    this.scorer.apply(activations, scorerOutput);
    for (let at = 0; at < 2 * POSITIONS; at += 2) {
      scores[2 * at] = scorerOutput[at] / UNIT;
      scores[2 * at + 1] = scorerOutput[at + 1] / UNIT;
      scores[2 * at + 2] = scorerOutput[ROW_STRIDE + at] / UNIT;
      scores[2 * at + 3] = scorerOutput[ROW_STRIDE + at + 1] / UNIT;
    }
    this.pool(activations);
    scores[CANDIDATES] = this.unvoiced.apply(rectify(this.voicing.apply(context)))[0];
  }

  private pool(activations: Shorts): void {
    const { channels } = this.shape;
    this.workspace.kernels.poolRows(activations, channels >> 1, POSITIONS, ROW_STRIDE, this.context);
    for (let channel = 0; channel < channels; channel++) this.context[channel] *= POOLED_GAIN / UNIT;
  }

  private remember(activations: Shorts): void {
    for (let index = 0; index < this.means.length; index++) {
      const frames = this.shape.memory.framesKept[index];
      this.workspace.kernels.followRows(activations, frames, this.means[index], this.memories[index]);
    }
  }

  private recur(): void {
    const { summaryInput, state } = this;
    for (let channel = 0; channel < this.shape.channels; channel++) summaryInput[channel] = this.context[channel];
    const ofInput = this.gatesOfInput.apply(rectify(this.summariser.apply(summaryInput)));
    this.workspace.kernels.recur(ofInput, this.gatesOfState.apply(state), state);
  }
}

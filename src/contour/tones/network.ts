// The three-layer feed-forward network of Tan and Karnjanadecha's section 4.7: tanh units, then a softmax.
import { normal, type Random } from '../../synthesis/random.ts';
import { sum } from '../statistics.ts';

/** A row for each unit: its weights, then its bias. */
export interface Network {
  hidden: number[][];
  output: number[][];
}

export interface Lesson {
  inputs: readonly number[];
  answer: number;
}

const HIDDEN_UNITS = 12;
const FIRST_LEARNING_RATE = 0.05;
const WEIGHT_DECAY = 2e-4;

function activate(unit: readonly number[], inputs: readonly number[]): number {
  let total = unit[inputs.length];
  for (let i = 0; i < inputs.length; i++) total += unit[i] * inputs[i];
  return total;
}

function forward(network: Network, inputs: readonly number[]): { hidden: number[]; probabilities: number[] } {
  const hidden = network.hidden.map((unit) => Math.tanh(activate(unit, inputs)));
  const scores = network.output.map((unit) => activate(unit, hidden));
  const top = Math.max(...scores);
  const odds = scores.map((score) => Math.exp(score - top));
  const total = sum(odds);
  return { hidden, probabilities: odds.map((value) => value / total) };
}

export const probabilities = (network: Network, inputs: readonly number[]): number[] =>
  forward(network, inputs).probabilities;

export interface NetworkPlan {
  inputs: number;
  outputs: number;
  steps: number;
  random: Random;
  nextLesson(step: number): Lesson;
}

/** Stochastic gradient descent on the cross-entropy, with a rate that falls to zero. */
export function trainNetwork({ inputs, outputs, steps, random, nextLesson }: NetworkPlan): Network {
  const layer = (units: number, width: number) =>
    Array.from({ length: units }, () => Array.from({ length: width + 1 }, () => normal(random) / Math.sqrt(width)));
  const network = { hidden: layer(HIDDEN_UNITS, inputs), output: layer(outputs, HIDDEN_UNITS) };
  for (let step = 0; step < steps; step++) {
    const lesson = nextLesson(step);
    const { hidden, probabilities } = forward(network, lesson.inputs);
    const outputErrors = probabilities.map((probability, k) => probability - (k === lesson.answer ? 1 : 0));
    const hiddenErrors = hidden.map((value, j) => {
      let error = 0;
      for (let k = 0; k < outputs; k++) error += outputErrors[k] * network.output[k][j];
      return error * (1 - value * value);
    });
    const rate = FIRST_LEARNING_RATE * (1 - step / steps);
    descend(network.output, hidden, outputErrors, rate);
    descend(network.hidden, lesson.inputs, hiddenErrors, rate);
  }
  return network;
}

function descend(layer: number[][], inputs: readonly number[], errors: readonly number[], rate: number): void {
  layer.forEach((unit, k) => {
    for (let i = 0; i < inputs.length; i++) unit[i] -= rate * (errors[k] * inputs[i] + WEIGHT_DECAY * unit[i]);
    unit[inputs.length] -= rate * errors[k];
  });
}

// The network's exponentials. Lengths are multiples of 4, and nothing here allocates.

/** A score this far under the highest has no chance worth keeping. */
const HOPELESS = -20;

/** out = e^(scores − highest), and `totals` becomes [highest, the sum of `out`]. */
export function exponentiate(scores: Float32Array, out: Float32Array, totals: Float32Array): void {
  let highest = scores[0];
  for (let i = 0; i < out.length; i++) highest = Math.max(highest, scores[i]);
  let sum = 0;
  for (let i = 0; i < out.length; i++) {
    out[i] = Math.exp(Math.max(HOPELESS, scores[i] - highest));
    sum += out[i];
  }
  totals[0] = highest;
  totals[1] = sum;
}

/** One step of a gated recurrent unit. Each input holds the reset gates, the keeping gates, and the proposals. */
export function recur(ofInput: Float32Array, ofState: Float32Array, state: Float32Array): void {
  for (let unit = 0; unit < state.length; unit++) {
    const keeping = unit + state.length;
    const proposing = keeping + state.length;
    const reset = 1 / (1 + Math.exp(-ofInput[unit] - ofState[unit]));
    const keep = 1 / (1 + Math.exp(-ofInput[keeping] - ofState[keeping]));
    const proposal = Math.tanh(ofInput[proposing] + reset * ofState[proposing]);
    state[unit] = proposal + keep * (state[unit] - proposal);
  }
}

// A module of its own, because bundlers and Node disagree on how JSON is imported on demand.
export { default } from '../weights/singer.weights.json' with { type: 'json' };

// The whole public surface of `etapitch`. What is exported here keeps working in every later release.
export type { MethodName } from './methods/table.ts';
export type { AnalysisOptions, PitchFrame, PitchTrackerOptions } from './tracker/options.ts';
export { PitchTracker } from './tracker/pitch-tracker.ts';
export type { PresetName } from './tracker/presets.ts';

// The whole public surface of `etapitch`. What is exported here keeps working in every later release.
export { type NearestNote, noteOf } from './contour/note-of.ts';
export type { Detect } from './methods/own.ts';
export type { MethodName } from './methods/table.ts';
export {
  type CompareMelodyOptions,
  compareMelody,
  type JudgedNote,
  type MelodyComparison,
} from './practice/compare-melody.ts';
export type { Melody, MelodyNote } from './practice/melody.ts';
export type { PitchFrame, TrackedFrame } from './tracker/frame.ts';
export type { NoteEnd, NoteStart } from './tracker/note-follower.ts';
export type { AnalysisOptions, PitchTrackerOptions } from './tracker/options.ts';
export type { PitchTrack } from './tracker/pitch-track.ts';
export type { PresetName } from './tracker/presets.ts';
export { PitchTracker, type TrackSamplesOptions, trackSamples } from './tracker/public-tracker.ts';

// The whole public surface of `etapitch`. What is exported here keeps working in every later release.
export { type NearestNote, noteOf } from './contour/note-of.ts';
export type { Detect } from './methods/own.ts';
export type { MethodName } from './methods/table.ts';
export type { NoteEnd, NoteStart } from './tracker/note-follower.ts';
export type { AnalysisOptions, PitchFrame, PitchTrackerOptions } from './tracker/options.ts';
export { type PitchTrack, pitchTrackOf as trackSamples, type TrackSamplesOptions } from './tracker/pitch-track.ts';
export { PitchTracker } from './tracker/pitch-tracker.ts';
export type { PresetName } from './tracker/presets.ts';

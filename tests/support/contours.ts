import { measureLevels } from '../../src/contour/levels.ts';
import { midiToHz } from '../../src/dsp/units.ts';
import { FORMATS } from '../../src/formats/table.ts';
import { trackSamples } from '../../src/tracker/track-samples.ts';

/** Frames from MIDI numbers, one for each 10 ms, with 0 for unvoiced. */
export const framesOf = (pitches) =>
  pitches.map((midi, i) => ({ time: i / 100, f0: midi > 0 ? midiToHz(midi) : 0, confidence: midi > 0 ? 1 : 0 }));

export const held = (value, frames) => new Array(frames).fill(value);

export const ramp = (from, to, frames) => held(0, frames).map((_, i) => from + ((to - from) * i) / (frames - 1));

/** The default method's contour of a recording, with its levels. */
export const contourOf = ({ samples, sampleRate }) => ({
  frames: trackSamples(samples, sampleRate),
  levelsDb: measureLevels(samples, sampleRate),
});

/** A whole text file, from one of the export formats. */
export const written = (format, analysis) => [...FORMATS[format].write(analysis)].join('');

export const framesCsv = (frames) => written('csv', { frames });

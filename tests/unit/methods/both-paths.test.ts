// Every method with every value of every setting, with and without WebAssembly.
import { describe, expect, it } from 'vitest';
import { Workspace } from '../../../src/dsp/kernels/workspace.ts';
import { centsBetween } from '../../../src/dsp/units.ts';
import { Framer } from '../../../src/methods/framer.ts';
import { resolveSettings } from '../../../src/methods/settings.ts';
import { METHOD_NAMES, METHODS } from '../../../src/methods/table.ts';
import { synthesiseVoice } from '../../../src/synthesis/voice.ts';
import { PRESETS } from '../../../src/tracker/presets.ts';
import { trackSamples } from '../../../src/tracker/track-samples.ts';

const RATE = 16000;
const { samples } = synthesiseVoice({ sampleRate: RATE, seconds: 0.4, pitch: 220, breathiness: 0.02 });

const valuesOf = (spec) =>
  spec.kind === 'choice' ? spec.choices : spec.kind === 'switch' ? [true, false] : [spec.min, spec.max];

/** Each setting changed by itself, and then again under each kind of smoothing, which wraps the whole detector. */
function settingsOf(method) {
  const { smoothing, ...specs } = METHODS[method].settings;
  const changed = Object.entries(specs).flatMap(([name, spec]) =>
    valuesOf(spec)
      .filter((value) => value !== spec.default)
      .map((value) => ({ [name]: value })),
  );
  const single = [{}, ...changed];
  return smoothing ? smoothing.choices.flatMap((kind) => single.map((each) => ({ ...each, smoothing: kind }))) : single;
}

/** The plain kernels, noting each one that is handed an array that this workspace did not make. */
function watchedWorkspace(strays) {
  const workspace = new Workspace(false);
  const own = new Set();
  for (const maker of ['floats', 'ints', 'shorts']) {
    const make = workspace[maker].bind(workspace);
    workspace[maker] = (length) => {
      const array = make(length);
      own.add(array.buffer);
      return array;
    };
  }
  const watched = Object.entries(workspace.kernels).map(([name, kernel]) => [
    name,
    (...values) => {
      if (values.some((value) => ArrayBuffer.isView(value) && !own.has(value.buffer))) strays.add(name);
      kernel(...values);
    },
  ]);
  return Object.assign(workspace, { kernels: Object.fromEntries(watched) });
}

describe.each(METHOD_NAMES)('%s', (method) => {
  it('gives the same contour on both paths, with every setting', () => {
    const differing = settingsOf(method).filter((settings) => {
      const [simd, plain] = [true, false].map((choice) =>
        trackSamples(samples, RATE, { method, settings, simd: choice }).slice(8, 32),
      );
      return simd.some(({ f0 }, i) => f0 !== plain[i].f0 && !(Math.abs(centsBetween(f0, plain[i].f0)) < 0.5));
    });
    expect(differing).toEqual([]);
  });

  it('hands the kernels only arrays of its own workspace', () => {
    const strays = new Set();
    for (const given of settingsOf(method)) {
      const workspace = watchedWorkspace(strays);
      const settings = resolveSettings(method, METHODS[method].settings, given);
      const detector = METHODS[method].createDetector({ range: PRESETS.voice, settings, workspace });
      const framer = new Framer(RATE, detector, workspace);
      for (let read = 0; !framer.nextFrame();) read = framer.write(samples, read);
      detector.analyse(framer.frame, { hz: 0, confidence: 0, voiced: false });
      detector.curves(framer.frame);
    }
    expect([...strays]).toEqual([]);
  });
});

it.each([
  ['clipped-acf', {}, 220],
  // It takes whole lags, and two periods come nearer to one of those.
  ['clipped-amdf', {}, 110],
  ['dct-saf', {}, 220],
  ['dft-saf', {}, 220],
  ['acf', { lowPass: true }, 220],
  ['wacf', { lowPass: true }, 220],
])('%s with %o reads a steady 220 Hz as %d, with or without a median', (method, settings, hz) => {
  for (const smoothing of ['none', 'median']) {
    const frames = trackSamples(samples, RATE, { method, settings: { ...settings, smoothing } });
    for (const { f0 } of frames.slice(10, 30)) expect(Math.abs(centsBetween(f0, hz))).toBeLessThan(50);
  }
});

// Other trackers, each from its makers. All leave something to their caller, so each gets the settings that suit it best.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PitchDetector } from 'pitchy';
import { encodeWav, type Recording } from '../../src/formats/audio/wav.ts';
import type { PitchFrame } from '../../src/tracker/options.ts';
import { PRESETS } from '../../src/tracker/presets.ts';
import { cut, PITCHY_SAMPLES, SAMPLE_RATE } from '../bench/shared/race.ts';
import { NO_PYTHON, pythonWith } from '../python.mjs';

export const PEERS_FOLDER = '.cache/peers';
const THRESHOLDS = [0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];
const PRAAT_THRESHOLDS = [0.3, 0.45, 0.6];

export interface Peer {
  /** With its version. */
  name: string;
  thresholds: number[];
  /** For each clip, a function that gives its contour at one of the thresholds. */
  track(clips: Recording[]): ((threshold: number) => PitchFrame[])[];
}

const byConfidence = (frames: PitchFrame[]) => (threshold: number) =>
  frames.map((frame) => (frame.confidence >= threshold ? frame : { ...frame, f0: 0 }));

/** The rows of `time f0 confidence` that a command prints for each clip, given a folder of them and their number. */
function runScript([program, ...args]: string[], clips: Recording[]): PitchFrame[][] {
  const folder = mkdtempSync(join(tmpdir(), 'etapitch-peer-'));
  try {
    for (const [index, clip] of clips.entries()) writeFileSync(join(folder, `${index}.wav`), encodeWav(clip));
    const printed = execFileSync(program, [...args, folder, String(clips.length)], {
      maxBuffer: 2 ** 30,
      encoding: 'utf8',
    });
    const framesIn = (rows: string) =>
      rows
        .trim()
        .split('\n')
        .map((row) => row.split(' ').map((cell) => Number(cell) || 0))
        .map(([time, f0, confidence]) => ({ time, f0, confidence }));
    return printed.split('clip\n').slice(1).map(framesIn);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Installed into a Python environment of its own, outside the project's dependencies. */
export function swiftF0(): Peer {
  const requirements = 'scripts/score/requirements.txt';
  const python = pythonWith(requirements, join(PEERS_FOLDER, 'python'));
  if (!python) throw new Error(NO_PYTHON);
  const name = `SwiftF0 ${/swift-f0==(\S+)/.exec(readFileSync(requirements, 'utf8'))?.[1]}`;
  return {
    name,
    thresholds: THRESHOLDS,
    track: (clips) => runScript([python, 'scripts/score/run_swift_f0.py'], clips).map(byConfidence),
  };
}

export function praat(): Peer {
  const version = /[\d.]+/.exec(spawnSync('praat', ['--version'], { encoding: 'utf8' }).stdout ?? '')?.[0];
  if (!version) throw new Error('Praat did not run. Install it, so that "praat" is on the PATH.');
  return {
    name: `Praat ${version}`,
    thresholds: PRAAT_THRESHOLDS,
    // Its search for a path depends on the threshold, so the script gives a contour for each, marked in the third column.
    track: (clips) =>
      runScript(['praat', '--run', 'scripts/score/pitch.praat'], clips).map(
        (frames) => (threshold) => frames.filter(({ confidence }) => confidence === threshold),
      ),
  };
}

/** With the 43 ms window of the speed benchmark, timed at its centre, and limited to the `voice` range. */
export function pitchy(): Peer {
  const trackOne = ({ samples, sampleRate }: Recording): PitchFrame[] => {
    const length = Math.round((PITCHY_SAMPLES * sampleRate) / SAMPLE_RATE);
    const detector = PitchDetector.forFloat32Array(length);
    return cut(samples, length, sampleRate / 100).map((window, index) => {
      const [hz, confidence] = detector.findPitch(window, sampleRate);
      const inRange = hz >= PRESETS.voice.minHz && hz <= PRESETS.voice.maxHz;
      return { time: index / 100 + length / 2 / sampleRate, f0: inRange ? hz : 0, confidence };
    });
  };
  return {
    name: `pitchy ${JSON.parse(readFileSync('node_modules/pitchy/package.json', 'utf8')).version}`,
    thresholds: THRESHOLDS,
    track: (clips) => clips.map(trackOne).map(byConfidence),
  };
}

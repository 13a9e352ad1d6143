// The one interface behind which every pitch method stands.
import type { Floats, Workspace } from '../dsp/kernels/workspace.ts';
import type { Curve } from './curve.ts';
import type { PitchRange } from './geometry.ts';
import type { LagCurves } from './lag-curves.ts';
import type { SettingSpec, Settings } from './settings.ts';
import type { ScorerPart } from './wacf-net/scorer/scorer.ts';

export type { Curve, PitchRange };

/** Every method gives a frame for each 10 ms of audio. */
export const FRAMES_PER_SECOND = 100;

/** What a detector makes of one frame. */
export interface Estimate {
  /** The best guess even when unvoiced; 0 only if there is none, as in digital silence. */
  hz: number;
  /** 0–1. */
  confidence: number;
  voiced: boolean;
  /** −1 or 1 where the method heard a pitch, but below or above the range; else 0. */
  outside?: number;
}

/** The state of one method on one stream. */
export interface Detector {
  /** The rate that the tracker resamples to: a multiple of 100. */
  readonly rateHz: number;
  /** How many samples `analyse` is given before the instant that it describes, and from that instant on. */
  readonly samplesBefore: number;
  readonly samplesAfter: number;
  /** Called for every frame, in order, with `out` cleared. Must not change `samples`, allocate or throw. */
  analyse(samples: Floats, out: Estimate): void;
  /** The stages of the frame just analysed, given its samples again. The next frame overwrites the values. */
  curves(samples: Floats): Curve[];
  /** φ, ψ and η of the paper's frame at the instant just analysed, if the method works them out anyway. */
  readonly paper?: LagCurves;
  /** Takes another range and other settings without forgetting what it has heard, if it can. */
  adjust?(range: PitchRange, settings: Settings): void;
}

export interface DetectorContext {
  readonly range: PitchRange;
  /** Checked against the method's `settings`, with the defaults filled in. */
  readonly settings: Settings;
  readonly workspace: Workspace;
}

export interface Method {
  readonly label: string;
  /** One sentence, for menus and help. */
  readonly summary: string;
  readonly settings: Readonly<Record<string, SettingSpec>>;
  createDetector(context: DetectorContext): Detector;
  /** For a method that has a scorer: the same method with another. */
  withScorer?(part: ScorerPart): Method['createDetector'];
}

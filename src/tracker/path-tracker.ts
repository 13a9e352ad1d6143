import { type Estimate, FRAMES_PER_SECOND, type PitchRange } from '../methods/method.ts';
import { type PitchFrame, type PitchTrackerOptions, resolveAnalysisOptions } from './options.ts';
import { steadied, VALUES_PER_FRAME, weighPaths } from './path-search.ts';
import { PitchTracker } from './pitch-tracker.ts';
import { rangeOf } from './presets.ts';

/** Higher than the live tracker's, because the search sharpens chances. */
const VOICED_CHANCE = 0.6;
/** A frame this sure is left as measured: averaging would only blur quick speech. */
const SURE_CHANCE = 0.95;
/** The share of a guess's chance that goes to each neighbouring octave. */
const OCTAVE_SHARE = 0.08;

/**
 * A classic method for whole recordings. It keeps its guess and both neighbouring octaves for every frame (9 MB an hour), and `flush` reports
 * the frames that lie on the likeliest paths through them.
 */
export class PathTracker {
  private readonly tracker: PitchTracker;
  private readonly range: PitchRange;
  private readonly voicing: boolean;
  private readonly onFrame: PitchTrackerOptions<PitchFrame>['onFrame'];
  private guesses = new Float32Array(1024 * VALUES_PER_FRAME);
  private frameCount = 0;

  constructor(options: PitchTrackerOptions<PitchFrame>) {
    const { voicing } = resolveAnalysisOptions(options);
    this.tracker = new PitchTracker({ ...options, onFrame: () => this.keepGuesses() });
    this.range = rangeOf(options);
    this.voicing = voicing;
    this.onFrame = options.onFrame;
  }

  push(samples: Float32Array): void {
    this.tracker.push(samples);
  }

  flush(): void {
    this.tracker.flush();
    const { guesses, frameCount } = this;
    this.frameCount = 0;
    weighPaths(guesses, frameCount);
    const likeliest = (frame: number) => {
      let best = frame * VALUES_PER_FRAME;
      for (let at = best; at < (frame + 1) * VALUES_PER_FRAME; at += 2)
        if (guesses[at + 1] > guesses[best + 1]) best = at;
      return best;
    };
    const hzAt = (frame: number) => (frame >= 0 && frame < frameCount ? guesses[likeliest(frame)] : 0);
    for (let frame = 0; frame < frameCount; frame++) {
      const confidence = Math.min(1, guesses[likeliest(frame) + 1]);
      const hz = confidence >= SURE_CHANCE ? hzAt(frame) : steadied(hzAt(frame - 1), hzAt(frame), hzAt(frame + 1));
      this.onFrame?.({
        time: frame / FRAMES_PER_SECOND,
        f0: confidence >= VOICED_CHANCE || !this.voicing ? hz : 0,
        confidence,
      });
    }
  }

  private keepGuesses(): void {
    const start = this.frameCount++ * VALUES_PER_FRAME;
    if (start === this.guesses.length) {
      const larger = new Float32Array(2 * start);
      larger.set(this.guesses);
      this.guesses = larger;
    }
    this.guesses.set(
      withOctaves(this.tracker.estimate, this.range).flatMap(({ hz, confidence }) => [hz, confidence]),
      start,
    );
  }
}

/** The methods' confidences are not chances, and each has a threshold of its own, so their verdict sets the half. */
function withOctaves({ hz, confidence, voiced }: Estimate, { minHz, maxHz }: PitchRange): Omit<Estimate, 'voiced'>[] {
  if (hz === 0) return [];
  const chance = (voiced ? 0.6 : 0) + 0.39 * confidence;
  const octaves = [hz / 2, 2 * hz].filter((other) => other >= minHz && other <= maxHz);
  return [
    { hz, confidence: chance * (1 - OCTAVE_SHARE * octaves.length) },
    ...octaves.map((other) => ({ hz: other, confidence: chance * OCTAVE_SHARE })),
  ];
}

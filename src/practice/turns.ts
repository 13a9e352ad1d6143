// When a singer's turn begins and ends, after the model has been played.
import { spanLength, spansWhere } from '../contour/contour.ts';
import { FRAMES_PER_SECOND } from '../methods/method.ts';
import { lineOf, type Melody, melodySpan, toFrame } from './melody.ts';

/** The model may still be on its way through the loudspeaker and the room, so the turn waits for quiet. */
const ECHO = { leastSeconds: 0.3, quietSeconds: 0.2, mostSeconds: 3, latestSeconds: 1.2 };
const STRAY_FRAMES = 2;
/** So many voiced frames in a row are singing. */
const ONSET_FRAMES = 8;
const PATIENCE_SECONDS = 10;
/** A pause ends the turn sooner once most of the model's length has gone by. */
const PAUSE_SECONDS = { early: 2.5, late: 1.2, lateShare: 0.8 };
const SLOWEST = { times: 2.5, plusSeconds: 4 };

/** Give it every frame's pitch from the moment when the model ends. Times count from then. */
export class Turn {
  state: 'echo' | 'waiting' | 'singing' | 'over' = 'echo';
  /** When the singing began. */
  onsetSeconds = 0;
  private readonly voiced: boolean[] = [];
  private readonly modelSeconds: number;
  private readonly longestRestSeconds: number;
  private run = 0;
  private soundedSeconds = 0;

  constructor(model: Melody) {
    const line = lineOf(model);
    const rests = spansWhere(line.length, (i) => !line[i]).map(spanLength);
    this.modelSeconds = melodySpan(model).end;
    this.longestRestSeconds = rests.reduce((a, b) => Math.max(a, b), 0) / FRAMES_PER_SECOND;
  }

  /** Whether all that has sounded came so soon that it could be the model, from a late loudspeaker. */
  get mayBeEcho(): boolean {
    return this.soundedSeconds < ECHO.latestSeconds;
  }

  add(hz: number): void {
    const now = this.voiced.push(hz > 0) / FRAMES_PER_SECOND;
    if (this.state === 'echo') {
      const isQuiet = this.voiced.slice(-toFrame(ECHO.quietSeconds)).filter(Boolean).length <= STRAY_FRAMES;
      if (now >= (isQuiet ? ECHO.leastSeconds : ECHO.mostSeconds)) this.state = 'waiting';
      return;
    }
    this.run = hz > 0 ? this.run + 1 : 0;
    if (this.run >= ONSET_FRAMES) this.soundedSeconds = now;
    if (this.state === 'waiting') {
      if (this.run >= ONSET_FRAMES) {
        this.state = 'singing';
        this.onsetSeconds = now - this.run / FRAMES_PER_SECOND;
      } else if (now >= PATIENCE_SECONDS) this.state = 'over';
      return;
    }
    const isLate = this.soundedSeconds - this.onsetSeconds >= PAUSE_SECONDS.lateShare * this.modelSeconds;
    const pauseSeconds = this.longestRestSeconds + PAUSE_SECONDS[isLate ? 'late' : 'early'];
    const isTooLong = now - this.onsetSeconds >= SLOWEST.times * this.modelSeconds + SLOWEST.plusSeconds;
    if (isTooLong || now - this.soundedSeconds >= pauseSeconds) this.state = 'over';
  }
}

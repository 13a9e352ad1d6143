import type { Contour } from '../../contour/contour.ts';
import { LevelMeter, SILENCE_DB } from '../../contour/levels.ts';
import { FRAMES_PER_SECOND } from '../../methods/method.ts';
import type { PitchFrame } from '../../tracker/options.ts';
import type { Session } from './session.ts';

export interface PhraseListener {
  /** This many unvoiced frames end a phrase. */
  pauseFrames: number;
  /** Asked once a pause is that long. If so, the speaker is given a second more to go on. */
  isUnfinished?: (phrase: Contour) => boolean;
  /** Given the phrase so far, several times a second. May return a time before which it needs nothing again. */
  onProgress?: (phrase: Contour) => number | undefined;
  onEnd: (phrase: Contour) => void;
}

const FRAMES_PER_UPDATE = 12;
const PATIENCE_FRAMES = FRAMES_PER_SECOND;
const MAX_PHRASE_FRAMES = 30 * FRAMES_PER_SECOND;

/** Hands over the live sound a phrase at a time, with its levels. Returns the function that stops. */
export function listenToPhrases(
  session: Session,
  { pauseFrames, isUnfinished, onProgress, onEnd }: PhraseListener,
): () => void {
  let meter: LevelMeter | undefined;
  let meterStartSeconds = 0;
  let frames: PitchFrame[] = [];
  let silentFrames = 0;
  let sinceUpdate = 0;

  const levelAt = ({ time }: PitchFrame) =>
    meter?.levelsDb[Math.round((time - meterStartSeconds) * FRAMES_PER_SECOND)] ?? SILENCE_DB;
  const phrase = (): Contour => ({ frames, levelsDb: frames.map(levelAt) });
  const end = () => {
    if (frames.length > 0) onEnd(phrase());
    frames = [];
  };

  const stops = [
    session.onBegin(() => (meter = undefined)),
    session.onSamples((samples) => {
      // A new meter now and then, in a silence, keeps its list of levels short.
      if (!meter || (frames.length === 0 && meter.levelsDb.length > MAX_PHRASE_FRAMES)) {
        meter = new LevelMeter(session.sampleRate);
        meterStartSeconds = session.elapsedSeconds;
      }
      meter.push(samples);
    }),
    session.onFrame((frame) => {
      silentFrames = frame.f0 > 0 ? 0 : silentFrames + 1;
      if (frames.length === 0 && silentFrames > 0) return;
      frames.push(frame);
      const isOver =
        silentFrames === pauseFrames ? !isUnfinished?.(phrase()) : silentFrames >= pauseFrames + PATIENCE_FRAMES;
      if (isOver || frames.length >= MAX_PHRASE_FRAMES) end();
      else if (onProgress && ++sinceUpdate % FRAMES_PER_UPDATE === 0) {
        const keepFrom = onProgress(phrase()) ?? 0;
        frames = frames.filter(({ time }) => time >= keepFrom);
      }
    }),
    session.state.subscribe((state) => state !== 'running' && end()),
  ];
  return () => {
    for (const stop of stops) stop();
    end();
  };
}

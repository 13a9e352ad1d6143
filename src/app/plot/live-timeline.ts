// The live session, as a timeline and a layer.
import { computed } from '@preact/signals';
import { session } from '../session/session.ts';
import { contourLayer } from './layers/contour.ts';
import { type LiveSource, Timeline } from './timeline.ts';

const liveSource: LiveSource = {
  isRunning: computed(() => session.state.value === 'running'),
  extent: () => ({ start: session.history.frames[0]?.time ?? 0, end: session.history.endSeconds }),
  newestHz: () => session.history.frames.at(-1)?.f0 ?? 0,
};

/** A timeline that scrolls with the microphone, until it is held. */
export const followSession = (): Timeline => new Timeline(0, liveSource);

export const liveContour = contourLayer(() => session.history.frames, { weight: 1.3 });

// The live session, as a timeline and a layer.
import { computed } from '@preact/signals';
import type { Page } from '../page.ts';
import type { Session } from '../session/session.ts';
import { contourLayer } from './layers/contour.ts';
import { Timeline } from './timeline.ts';

/** A timeline that scrolls with the microphone, until it is held. */
export const followSession = (session: Session): Timeline =>
  new Timeline(0, {
    isRunning: computed(() => session.state.value === 'running'),
    extent: () => ({ start: session.history.frames[0]?.time ?? 0, end: session.history.endSeconds }),
    newestHz: () => session.history.frames.at(-1)?.f0 ?? 0,
  });

export const createLiveContour = ({ session }: Page) => contourLayer(() => session.history.frames, { weight: 1.3 });

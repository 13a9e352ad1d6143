// The contours that the ACF alone, the AMDF alone and the paper's η would give.
import { useSignal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import type { Page } from '../../page.ts';
import { framesBetween } from '../../plot/contour-data.ts';
import { contourLayer } from '../../plot/layers/contour.ts';
import { createLiveContour } from '../../plot/live-timeline.ts';
import type { Layer } from '../../plot/sheet.ts';
import {
  disagrees,
  isRaced,
  type LiveFrame,
  nextDisagreement,
  RIVAL_NAMES,
  RIVALS,
  type Rival,
  voicingRivals,
} from '../../session/live-frame.ts';
import { usePage, useStateOf } from '../../ui/use-page.ts';
import { createLive } from './state.ts';

/** Where they disagree with the contour: from the back to the front, each thinner, so that none hides another. */
const WEIGHTS: [Rival, number][] = [
  ['amdf', 3.4],
  ['acf', 2.4],
  ['eta', 1.4],
];

export function createRace(page: Page) {
  const { session } = page;
  const liveContour = page.stateOf(createLiveContour);
  const { shownRivals, showsTools, isHeld, timeline, moveCursor, returnToNow } = page.stateOf(createLive);

  function rivalLayer(rival: Rival, weight: number): Layer {
    const part = (weight: number, isDrawn: (frame: LiveFrame) => boolean, keepsInSight = false) =>
      contourLayer(() => session.history.frames, {
        color: rival,
        weight,
        keepsInSight,
        hzOf: (frame) => (isDrawn(frame) ? frame[rival] : 0),
      });
    // Where the contour has no pitch, a rival is drawn only if it claims one.
    const hasAnswer = (frame: LiveFrame) => isRaced(frame) || (frame.f0 === 0 && voicingRivals(frame).includes(rival));
    const parts = [part(0.9, hasAnswer), part(weight, (frame) => disagrees(frame, rival), true)];
    return {
      legend: { name: RIVAL_NAMES[rival], color: rival },
      draw(sheet) {
        for (const each of parts) each.draw(sheet);
      },
      // Room for a jump of an octave is made beforehand, so that the axis is still when one happens.
      extentHz(shown) {
        const extent = liveContour.extentHz?.(shown);
        return extent && [extent[0] / 2, extent[1] * 2];
      },
    };
  }

  const rivalLayers = WEIGHTS.map(([rival, weight]) => ({ rival, layer: rivalLayer(rival, weight) }));

  const raceLayers = (): Layer[] =>
    rivalLayers.flatMap(({ rival, layer }) => (shownRivals.value.includes(rival) ? layer : []));

  /** A jump may be narrower than a pixel, so a click near one lands on it. */
  function snapToJump(seconds: number, reachSeconds: number): number {
    if (!showsTools.value) return seconds;
    const jumps = framesBetween(session.history.frames, seconds - reachSeconds, seconds + reachSeconds)
      .filter((frame) => Math.abs(frame.time - seconds) <= reachSeconds)
      .filter((frame) => shownRivals.value.some((rival) => disagrees(frame, rival)));
    return jumps.sort((a, b) => Math.abs(a.time - seconds) - Math.abs(b.time - seconds))[0]?.time ?? seconds;
  }

  /** Moves to the next or the last disagreement, and draws the race if it is hidden. After the newest comes now. */
  function visitJump(direction: 1 | -1): void {
    showsTools.value = true;
    if (shownRivals.value.length === 0) shownRivals.value = [...RIVALS];
    const from = isHeld.value ? timeline.cursor.value : Number.POSITIVE_INFINITY;
    const jump = nextDisagreement(session.history.frames, shownRivals.value, from, direction);
    if (jump) moveCursor(jump.time);
    else if (direction > 0) returnToNow();
  }

  return { raceLayers, snapToJump, visitJump };
}

function Count({ rival }: { rival: Rival }) {
  const { session } = usePage();
  const [count, percent] = [useSignal(0), useSignal(0)];
  useEffect(() => {
    const read = () => {
      const { tally } = session.history;
      count.value = tally[rival];
      percent.value = Math.round((100 * tally[rival]) / (tally.raced || 1));
    };
    read();
    return session.onBeat(read);
  }, []);
  // A name that changed all the time would be read out all the time, so the count describes the button.
  return (
    <span class="live-count numeric" id={`count-${rival}`} data-testid={`count-${rival}`} aria-hidden="true">
      {count} off<span class="live-share"> · {percent}%</span>
    </span>
  );
}

export function RaceButtons() {
  const { shownRivals } = useStateOf(createLive);
  const shown = shownRivals.value;
  return RIVALS.map((rival) => (
    <button
      key={rival}
      type="button"
      class="live-chip"
      style={{ '--key': `var(--${rival})` }}
      title={`Draw the pitch that ${RIVAL_NAMES[rival]} alone would give, and count how often that is more than a semitone from the main line`}
      aria-pressed={shown.includes(rival)}
      aria-describedby={shown.includes(rival) ? `count-${rival}` : undefined}
      onClick={() => (shownRivals.value = RIVALS.filter((each) => shown.includes(each) !== (each === rival)))}
    >
      {RIVAL_NAMES[rival]}
      {shown.includes(rival) && <Count rival={rival} />}
    </button>
  ));
}

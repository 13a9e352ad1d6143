import { formatTime } from '../storage/take.ts';
import { ZOOM_STEP } from './gestures.ts';
import type { Timeline } from './timeline.ts';

const SCROLL_STEPS_PER_VIEW = 50;

export function ZoomControls({ timeline }: { timeline: Timeline }) {
  const { start, end } = timeline.shown.value;
  const first = timeline.extent.start;
  const hiddenSeconds = timeline.reachSeconds - timeline.shownSeconds;
  const steps = Math.max(1, Math.round((SCROLL_STEPS_PER_VIEW * hiddenSeconds) / timeline.shownSeconds));
  // These buttons stay enabled at their limits, because disabling one would throw away the keyboard's focus.
  return (
    <div class="timeline-zoom">
      <div class="timeline-scroll">
        <input
          type="range"
          aria-label="Scroll"
          aria-valuetext={`${formatTime(start, 2)} to ${formatTime(end, 2)}`}
          style={{ '--thumb': `${(100 * timeline.shownSeconds) / timeline.reachSeconds}cqw` }}
          max={steps}
          value={timeline.canZoomOut ? Math.round((steps * (start - first)) / hiddenSeconds) : 0}
          disabled={!timeline.canZoomOut}
          onInput={(event) =>
            timeline.show(timeline.shownSeconds, first + (hiddenSeconds * event.currentTarget.valueAsNumber) / steps)
          }
        />
      </div>
      <button
        type="button"
        class="icon-only"
        aria-label="Zoom out"
        aria-disabled={!timeline.canZoomOut}
        onClick={() => timeline.zoom(1 / ZOOM_STEP)}
      >
        −
      </button>
      <button
        type="button"
        class="icon-only"
        aria-label="Zoom in"
        aria-disabled={!timeline.canZoomIn}
        onClick={() => timeline.zoom(ZOOM_STEP)}
      >
        +
      </button>
      <button type="button" title="Show the selection, or everything" onClick={() => timeline.fit()}>
        Fit
      </button>
    </div>
  );
}

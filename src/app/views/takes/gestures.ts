// Mouse, touch and keyboard on a take's plot.
import { FRAMES_PER_SECOND } from '../../../methods/method.ts';
import type { Player } from '../../playback/player.ts';
import type { Timeline } from '../../plot/timeline.ts';

export const ZOOM_STEP = 2;
/** A press that moves less than this is a click. */
const DRAG_PIXELS = 5;
const WHEEL_PIXELS_PER_DOUBLING = 150;
const PIXELS_PER_WHEEL_LINE = 20;
const KEY_STEPS_ACROSS = 200;

/** A click places the cursor, a drag selects, two fingers pinch and pan. `area` spans exactly the time shown. */
export function watchPointers(area: HTMLElement, timeline: Timeline, player: Player): void {
  const pointers = new Map<number, number>();
  let press: { x: number; anchor: number; isDrag: boolean; resumes: boolean } | undefined;
  let pinch: { time: number; secondsByPixels: number } | undefined;

  function shareAt(x: number): number {
    const { left, width } = area.getBoundingClientRect();
    return (x - left) / width;
  }
  const timeAt = (x: number) => timeline.shown.value.start + shareAt(x) * timeline.shownSeconds;

  function fingers(): { middle: number; gap: number } {
    const [a, b] = pointers.values();
    return { middle: (a + b) / 2, gap: Math.max(4 * DRAG_PIXELS, Math.abs(a - b)) };
  }

  area.addEventListener('pointerdown', ({ pointerId, clientX, button, shiftKey }) => {
    if (button !== 0) return;
    area.setPointerCapture(pointerId);
    pointers.set(pointerId, clientX);
    const anchor = shiftKey ? timeline.anchor : timeAt(clientX);
    press = pointers.size === 1 ? { x: clientX, anchor, isDrag: false, resumes: player.isPlaying.value } : undefined;
    if (pointers.size !== 2) return;
    const { middle, gap } = fingers();
    pinch = { time: timeAt(middle), secondsByPixels: timeline.shownSeconds * gap };
  });

  area.addEventListener('pointermove', ({ pointerId, clientX }) => {
    if (!pointers.has(pointerId)) return;
    pointers.set(pointerId, clientX);
    if (pinch) {
      const { middle, gap } = fingers();
      timeline.show(pinch.secondsByPixels / gap, pinch.time, shareAt(middle));
    } else if (press && (press.isDrag || Math.abs(clientX - press.x) >= DRAG_PIXELS)) {
      press.isDrag = true;
      player.pause();
      timeline.point(timeAt(clientX), press.anchor);
    }
  });

  function release({ type, pointerId, clientX, shiftKey }: PointerEvent) {
    if (!pointers.delete(pointerId)) return;
    if (press && type === 'pointerup') {
      timeline.point(timeAt(clientX), press.isDrag || shiftKey ? press.anchor : undefined);
      // A selection is heard from its start, whichever way it was drawn.
      if (press.isDrag) timeline.cursor.value = timeline.selection.value?.start ?? timeline.cursor.value;
      if (press.resumes) player.play();
    }
    press = pinch = undefined;
  }
  area.addEventListener('pointerup', release);
  area.addEventListener('pointercancel', release);

  // A plain turn of the wheel is left to scroll the page. A pinch on a trackpad arrives with Ctrl held.
  area.addEventListener(
    'wheel',
    (event) => {
      const [x, y] = [event.deltaX, event.deltaY].map((delta) => delta * (event.deltaMode ? PIXELS_PER_WHEEL_LINE : 1));
      if (event.ctrlKey || event.metaKey) timeline.zoom(2 ** (-y / WHEEL_PIXELS_PER_DOUBLING), timeAt(event.clientX));
      else if (event.shiftKey || Math.abs(x) > Math.abs(y))
        timeline.pan(((x || y) * timeline.shownSeconds) / area.clientWidth);
      else return;
      event.preventDefault();
    },
    { passive: false },
  );
}

export function handleKey(event: KeyboardEvent, timeline: Timeline, player: Player): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const cursor = timeline.cursor.value;
  const step = Math.ceil((timeline.shownSeconds * FRAMES_PER_SECOND) / KEY_STEPS_ACROSS) / FRAMES_PER_SECOND;
  const moveTo = (time: number) => () =>
    player.adjust(() => {
      timeline.point(time, event.shiftKey ? timeline.anchor : time);
      timeline.reveal(timeline.cursor.value);
    });
  const zoomIn = () => timeline.zoom(ZOOM_STEP);
  const actions: Record<string, (() => void) | undefined> = {
    ArrowLeft: moveTo(cursor - step),
    ArrowDown: moveTo(cursor - step),
    ArrowRight: moveTo(cursor + step),
    ArrowUp: moveTo(cursor + step),
    PageDown: moveTo(cursor - 20 * step),
    PageUp: moveTo(cursor + 20 * step),
    Home: moveTo(0),
    End: moveTo(timeline.durationSeconds),
    Escape: () => player.adjust(() => timeline.point(cursor)),
    ' ': () => player.toggle(),
    '+': zoomIn,
    '=': zoomIn,
    '-': () => timeline.zoom(1 / ZOOM_STEP),
    '0': () => timeline.fit(),
  };
  if (!actions[event.key]) return;
  event.preventDefault();
  actions[event.key]?.();
}

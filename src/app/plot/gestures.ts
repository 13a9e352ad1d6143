// Mouse, touch and keyboard on a timeline.
import { FRAMES_PER_SECOND } from '../../methods/method.ts';
import type { Transport } from '../playback/transport.ts';
import type { Grip, Layer } from './sheet.ts';
import type { Timeline } from './timeline.ts';

export interface Gestures {
  /** What a drag does; with Shift, `pan` selects. A click places the cursor. Without this, the plot only shows. */
  drag?: 'select' | 'pan' | 'scrub';
  /** Follows the cursor when that is moved, and is started by the space bar. */
  transport?: Transport;
  /** The user has put the cursor at this time. */
  onPoint?: (seconds: number) => void;
  /** Moves a click to something of note within reach of it. */
  snap?: (seconds: number, reachSeconds: number) => number;
  /** Left and Right step one frame, and Up and Down ten, at any zoom. */
  stepsFrames?: boolean;
}

export const ZOOM_STEP = 2;
/** A press that moves less than this is a click. */
const DRAG_PIXELS = 5;
const FINGER_REACH_PIXELS = 10;
const WHEEL_PIXELS_PER_DOUBLING = 150;
const PIXELS_PER_WHEEL_LINE = 20;
const KEY_STEPS_ACROSS = 200;

interface Press {
  x: number;
  anchor: number;
  isDrag: boolean;
  resumes: boolean;
  mode: Gestures['drag'];
  grip: Grip | undefined;
}

/** A click places the cursor, two fingers pinch and pan. `area` spans exactly the time shown. */
export function watchPointers(
  area: HTMLElement,
  timeline: Timeline,
  gestures: () => Gestures,
  laneUnder: (pixels: number) => Layer | undefined,
): void {
  const pointers = new Map<number, number>();
  let press: Press | undefined;
  let pinch: { time: number; secondsByPixels: number } | undefined;

  function shareAt(x: number): number {
    const { left, width } = area.getBoundingClientRect();
    return (x - left) / width;
  }
  const timeAt = (x: number) => timeline.shown.value.start + shareAt(x) * timeline.shownSeconds;

  function gripAt({ clientX, clientY, pointerType, shiftKey }: PointerEvent): Grip | undefined {
    if (shiftKey) return undefined;
    const time = timeAt(clientX);
    const reachSeconds = timeAt(clientX + (pointerType === 'touch' ? FINGER_REACH_PIXELS : DRAG_PIXELS)) - time;
    return laneUnder(clientY - area.getBoundingClientRect().bottom)?.gripAt?.(time, reachSeconds);
  }

  function point(x: number, anchor: number | undefined): void {
    const { snap } = gestures();
    const time = timeAt(x);
    timeline.point(anchor === undefined && snap ? snap(time, timeAt(x + DRAG_PIXELS) - time) : time, anchor);
    gestures().onPoint?.(timeline.cursor.value);
  }

  function fingers(): { middle: number; gap: number } {
    const [a, b] = pointers.values();
    return { middle: (a + b) / 2, gap: Math.max(4 * DRAG_PIXELS, Math.abs(a - b)) };
  }

  area.addEventListener('pointerdown', (event) => {
    const { pointerId, clientX, button, shiftKey } = event;
    const { drag, transport } = gestures();
    if (button !== 0 || !drag) return;
    area.setPointerCapture(pointerId);
    pointers.set(pointerId, clientX);
    const mode = drag === 'pan' && shiftKey ? 'select' : drag;
    const anchor = shiftKey && drag === 'select' ? timeline.anchor : timeAt(clientX);
    const resumes = transport?.isPlaying.value ?? false;
    press?.grip?.drag?.end(false);
    press = pointers.size === 1 ? { x: clientX, anchor, isDrag: false, resumes, mode, grip: gripAt(event) } : undefined;
    if (pointers.size !== 2) return;
    const { middle, gap } = fingers();
    pinch = { time: timeAt(middle), secondsByPixels: timeline.shownSeconds * gap };
  });

  area.addEventListener('pointermove', (event) => {
    const { pointerId, clientX } = event;
    if (!pointers.has(pointerId)) {
      const grip = gripAt(event);
      area.style.cursor = grip ? (grip.drag ? 'col-resize' : 'pointer') : '';
      return;
    }
    pointers.set(pointerId, clientX);
    if (pinch) {
      const { middle, gap } = fingers();
      timeline.show(pinch.secondsByPixels / gap, pinch.time, shareAt(middle));
    } else if (press && (press.isDrag || Math.abs(clientX - press.x) >= DRAG_PIXELS)) {
      press.isDrag = true;
      if (press.mode === 'pan') return timeline.show(timeline.shownSeconds, press.anchor, shareAt(clientX));
      gestures().transport?.pause();
      if (press.grip?.drag) press.grip.drag.move(timeAt(clientX));
      else point(clientX, press.mode === 'select' ? press.anchor : undefined);
    }
  });

  function release({ type, pointerId, clientX, shiftKey }: PointerEvent) {
    if (!pointers.delete(pointerId)) return;
    if (press?.isDrag && press.grip?.drag) press.grip.drag.end(type === 'pointerup');
    else if (press?.grip && !press.isDrag && type === 'pointerup') press.grip.click();
    else if (press && type === 'pointerup' && !(press.isDrag && press.mode === 'pan')) {
      const selects = press.mode === 'select' && (press.isDrag || shiftKey);
      const from = press.isDrag || gestures().drag === 'select' ? press.anchor : timeline.anchor;
      point(clientX, selects ? from : undefined);
      // A selection is heard from its start, whichever way it was drawn.
      if (press.isDrag) timeline.cursor.value = timeline.selection.value?.start ?? timeline.cursor.value;
      if (press.resumes) gestures().transport?.play();
    }
    press = pinch = undefined;
  }
  area.addEventListener('pointerup', release);
  area.addEventListener('pointercancel', release);

  // A plain turn of the wheel is left to scroll the page. A pinch on a trackpad arrives with Ctrl held.
  area.addEventListener(
    'wheel',
    (event) => {
      if (!gestures().drag) return;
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

export function handleKey(
  event: KeyboardEvent,
  timeline: Timeline,
  { transport, onPoint, stepsFrames }: Gestures,
): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const cursor = timeline.isFollowing.value ? timeline.extent.end : timeline.cursor.value;
  const frames = stepsFrames ? 1 : Math.ceil((timeline.shownSeconds * FRAMES_PER_SECOND) / KEY_STEPS_ACROSS);
  const step = frames / FRAMES_PER_SECOND;
  const adjust = (change: () => void) => (transport ? transport.adjust(change) : change());
  const moveTo = (time: number) => () =>
    adjust(() => {
      timeline.hold();
      timeline.point(time, event.shiftKey ? timeline.anchor : time);
      timeline.reveal(timeline.cursor.value);
      onPoint?.(timeline.cursor.value);
    });
  const zoomIn = () => timeline.zoom(ZOOM_STEP);
  const actions: Record<string, (() => void) | undefined> = {
    ArrowLeft: moveTo(cursor - step),
    ArrowDown: moveTo(cursor - (stepsFrames ? 10 : 1) * step),
    ArrowRight: moveTo(cursor + step),
    ArrowUp: moveTo(cursor + (stepsFrames ? 10 : 1) * step),
    PageDown: moveTo(cursor - 20 * step),
    PageUp: moveTo(cursor + 20 * step),
    Home: moveTo(timeline.extent.start),
    End: moveTo(timeline.extent.end),
    Escape: () => timeline.isFollowing.value || adjust(() => timeline.point(cursor)),
    ' ': transport && (() => transport.toggle()),
    '+': zoomIn,
    '=': zoomIn,
    '-': () => timeline.zoom(1 / ZOOM_STEP),
    '0': () => timeline.fit(),
  };
  if (!actions[event.key]) return;
  event.preventDefault();
  actions[event.key]?.();
}

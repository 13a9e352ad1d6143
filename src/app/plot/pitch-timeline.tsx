import './timeline.css';
import { effect, type ReadonlySignal, useComputed } from '@preact/signals';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import type uPlot from 'uplot';
import type { Look } from '../ui/appearance.ts';
import { usePage } from '../ui/use-page.ts';
import { type Gestures, handleKey, watchPointers } from './gestures.ts';
import { Painter, type Picture } from './painter.ts';
import { Plot, type PlotDress, type PlotOptions, usePlotHandle } from './plot.tsx';
import type { PlotHandle } from './plot-handle.ts';
import { laneAt, laneEmsOf, TIME_AXIS_EMS } from './scene.ts';
import type { Layer } from './sheet.ts';
import type { Timeline } from './timeline.ts';

export interface PitchTimelineProps extends Picture, Gestures, PlotDress {
  label?: string;
  /** Makes the plot a slider named "Cursor", which takes the keyboard and says this to a screen reader. */
  spokenCursor?: ReadonlySignal<string>;
  /** The id of the text that explains the keys. */
  describedBy?: string;
  handle?: PlotHandle;
  /** Size it with `--plot-height`; where that is `auto`, it fills a flex column. */
  class?: string;
}

/** Layers draw the contours, but uPlot draws nothing at all without some data. */
const NO_DATA: uPlot.AlignedData = [[0], [1]];
const OCTAVE = Array.from({ length: 12 }, (_, step) => 60 + step);

const addElement = (parent: HTMLElement, className: string) =>
  parent.appendChild(Object.assign(document.createElement('div'), { className }));

function addLaneNames(over: HTMLElement, layers: readonly Layer[], fontSize: number): void {
  layers.forEach(({ laneName, laneEms = 0 }, i) => {
    if (!laneName) return;
    const name = Object.assign(addElement(over, 'timeline-lane-name'), { textContent: laneName });
    Object.assign(name.style, {
      fontSize: `${fontSize}px`,
      marginTop: `${laneEmsOf(layers.slice(0, i)) + laneEms / 2}em`,
    });
  });
}

/** The cursor and the selection are elements over the canvas, so that moving them draws no contour. */
function addMarkers(area: HTMLElement, timeline: Timeline): () => void {
  const [selection, cursor] = ['timeline-selection', 'timeline-cursor'].map((name) => addElement(area, name));
  return effect(() => {
    cursor.hidden = timeline.isFollowing.value;
    const selected = timeline.selection.value;
    selection.hidden = !selected;
    if (cursor.hidden) return;
    const percent = (seconds: number) => `${(100 * seconds) / timeline.shownSeconds}%`;
    cursor.style.left = percent(timeline.cursor.value - timeline.shown.value.start);
    if (!selected) return;
    selection.style.left = percent(selected.start - timeline.shown.value.start);
    selection.style.width = percent(selected.end - selected.start);
  });
}

/** Pitch against time, in layers. Every view's contour is one of these. Give it a `key` if its timeline can change. */
export function PitchTimeline(props: PitchTimelineProps) {
  const { tuning, session } = usePage();
  const { timeline, layers, unit, seconds, aheadSeconds, drag, transport, spokenCursor } = props;
  const handle = usePlotHandle(props.handle);
  const painter = useMemo(() => new Painter(tuning, props, handle), [handle]);
  const before = painter.picture.layers;
  painter.picture = props;

  useLayoutEffect(() => {
    if (layers.length !== before.length || layers.some((layer, i) => layer !== before[i])) painter.invalidate();
  });
  useLayoutEffect(painter.invalidate, [seconds, aheadSeconds]);
  useLayoutEffect(() => {
    const stop = effect(() => {
      if (timeline.isFollowing.value) void [timeline.live?.isRunning.value, handle.isOnScreen.value];
      else void timeline.shown.value;
      painter.invalidate();
    });
    const stopAdvancing = timeline.live && session.onFrame(painter.advance);
    return () => {
      stop();
      stopAdvancing?.();
      painter.dispose();
    };
  }, [timeline, painter]);

  function options(look: Look): PlotOptions {
    const own = painter.options(look);
    let removeMarkers = () => {};
    const init = ({ over }: uPlot) => {
      const area = addElement(over, 'timeline-area');
      area.style.setProperty('--lanes', `${laneEmsOf(layers) * look.fontSize}px`);
      area.style.setProperty('--times', `${TIME_AXIS_EMS * look.fontSize}px`);
      area.append(painter.tape.element, painter.head);
      addLaneNames(over, layers, look.fontSize);
      const current = () => painter.picture as PitchTimelineProps;
      watchPointers(over, timeline, current, (pixels) => laneAt(current().layers, pixels / look.fontSize));
      removeMarkers = addMarkers(area, timeline);
    };
    return { ...own, hooks: { ...own.hooks, init: [init], destroy: [() => removeMarkers()] } };
  }

  const legend = layers.flatMap((layer) => layer.legend ?? []).reverse();
  const laneNames = layers.flatMap(({ laneName }) => laneName ?? []).join();
  // A screen reader would talk over the sound if the value changed while it plays.
  const spokenSeconds = useComputed(() => (transport?.isPlaying.value ? timeline.scope.start : timeline.cursor.value));
  const slider = spokenCursor && {
    role: 'slider' as const,
    tabIndex: 0,
    'aria-label': 'Cursor',
    'aria-describedby': props.describedBy,
    'aria-valuemin': timeline.extent.start,
    'aria-valuemax': timeline.extent.end,
    'aria-valuenow': spokenSeconds,
    'aria-valuetext': spokenCursor,
    onKeyDown: (event: KeyboardEvent) => handleKey(event, timeline, props),
  };
  return (
    <div class={`timeline ${props.class ?? ''}`} data-drag={drag} {...slider}>
      <Plot
        label={props.label ?? 'Pitch contour'}
        title={props.title}
        legend={props.legend ?? (legend.length > 0 ? () => legend : undefined)}
        fontSize={props.fontSize}
        data={NO_DATA}
        {...{ options, handle }}
        deps={[
          timeline,
          unit,
          laneEmsOf(layers),
          laneNames,
          OCTAVE.map((key) => tuning.nameSoundingNote(key) + tuning.hzOfKey(key)).join(),
        ]}
      />
    </div>
  );
}

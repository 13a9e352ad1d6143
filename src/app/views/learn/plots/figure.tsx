import { effect } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type uPlot from 'uplot';
import { Plot, type PlotOptions, usePlotHandle } from '../../../plot/plot.tsx';
import type { PlotHandle } from '../../../plot/plot-handle.ts';
import type { Look } from '../../../ui/appearance.ts';
import { Icon } from '../../../ui/icon.tsx';
import { usePage, useStateOf } from '../../../ui/use-page.ts';
import { createLearn } from '../state.ts';
import { type Column, type Columns, legendOf, saveCsv, savePicture } from './save.ts';

interface SaveProps {
  title: string;
  columns: readonly Column[];
  handle: PlotHandle;
  /** What a CSV holds, if not the plot's own data. */
  data?: () => Columns;
}

export function SaveMenu({ title, columns, handle, data = () => handle.data ?? [[]] }: SaveProps) {
  const { appearance } = usePage();
  const learn = useStateOf(createLearn);
  const [isOpen, setOpen] = useState(false);
  handle.legend = () => legendOf(title, columns);
  const opener = useRef<HTMLButtonElement>(null);
  const choice = (format: string, save: () => void) => {
    const onClick = () => {
      save();
      setOpen(false);
      opener.current?.focus();
    };
    return (
      <button type="button" onClick={onClick}>
        {format}
      </button>
    );
  };
  return (
    <div class="learn-save">
      <button
        ref={opener}
        type="button"
        class="quiet"
        title="Save as SVG, PNG or CSV"
        aria-label={`Save: ${title}`}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        <Icon name={isOpen ? 'close' : 'download'} />
      </button>
      {isOpen && (
        <div class="learn-formats">
          {choice('SVG', () => savePicture(appearance, learn, 'svg', title, handle))}
          {choice('PNG', () => savePicture(appearance, learn, 'png', title, handle))}
          {choice('CSV', () => saveCsv(title, columns, data()))}
        </div>
      )}
    </div>
  );
}

/** Called when a pointer goes down at `x` on the horizontal scale; returns what to call as it moves. */
export type Drag = (x: number) => (x: number) => void;

/** A vertical swipe still scrolls the page, so a touch counts only once it has moved sideways or been lifted. */
function followPointer(plot: uPlot, drag: Drag): void {
  const { over } = plot;
  const xOf = ({ clientX }: PointerEvent) => plot.posToVal(clientX - over.getBoundingClientRect().left, 'x');
  let down: PointerEvent | undefined;
  let move: ReturnType<Drag> | undefined;
  const follow = (event: PointerEvent) => {
    if (!down) return;
    move ??= drag(xOf(down));
    move(xOf(event));
  };
  over.classList.add('learn-draggable');
  over.onpointerdown = (event) => {
    if (event.button !== 0) return;
    down = event;
    over.setPointerCapture(event.pointerId);
    if (event.pointerType !== 'touch') follow(event);
  };
  over.onpointermove = (event) => {
    if (move || Math.abs(event.clientX - (down?.clientX ?? 0)) > Math.abs(event.clientY - (down?.clientY ?? 0)))
      follow(event);
  };
  over.onpointerup = (event) => move ?? follow(event);
  over.onlostpointercapture = () => {
    down = undefined;
    move = undefined;
  };
}

/** On a line of hundreds of points, uPlot's round joins look the same and cost far more to paint. */
function bevelJoins({ ctx }: uPlot): void {
  ctx.lineJoin = 'bevel';
}

interface FigureProps {
  /** Names the plot to a screen reader, and in what is saved. */
  title: string;
  /** Shown above the plot, in place of the title. */
  caption?: ComponentChildren;
  columns: readonly Column[];
  /** Run as an effect: a change of any signal that it reads redraws the plot, and renders nothing. */
  data: () => uPlot.AlignedData;
  options: (look: Look) => PlotOptions;
  drag?: Drag;
  class?: string;
  testId?: string;
}

/** A plot of the lab, which can be saved. It is rebuilt when its columns change. */
export function Figure({
  title,
  caption = title,
  columns,
  data,
  options,
  drag,
  class: name = '',
  testId,
}: FigureProps) {
  const { drawInTurn } = useStateOf(createLearn);
  const handle = usePlotHandle();
  const layout = JSON.stringify(columns);
  useLayoutEffect(
    () =>
      effect(() => {
        const next = data();
        drawInTurn(handle, () => next.length === handle.uplot?.series.length && handle.setData(next));
      }),
    [layout, data],
  );
  const withPointer = (look: Look): PlotOptions => {
    const given = options(look);
    const init = drag ? [(plot: uPlot) => followPointer(plot, drag)] : [];
    const drawAxes = [...(given.hooks?.drawAxes ?? []), bevelJoins];
    return { cursor: { show: false }, ...given, hooks: { ...given.hooks, init, drawAxes } };
  };
  return (
    <figure class={`learn-figure ${name}`} data-testid={testId}>
      <figcaption>
        <div class="learn-caption">{caption}</div>
        <SaveMenu {...{ title, columns, handle }} />
      </figcaption>
      <Plot label={title} options={withPointer} handle={handle} deps={[layout]} />
    </figure>
  );
}

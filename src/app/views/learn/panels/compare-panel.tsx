import { computed, useComputed, useSignal, useSignalEffect } from '@preact/signals';
import { useCallback } from 'preact/hooks';
import { f1Score, finePitchErrorHz, grossPitchError, octaveErrors } from '../../../../evaluation/metrics.ts';
import type { Curve } from '../../../../methods/method.ts';
import { METHOD_NAMES, METHODS, type MethodName } from '../../../../methods/table.ts';
import type { Page } from '../../../page.ts';
import { CurvePlot, curveColor } from '../../../plot/curve-plot.tsx';
import { usePlotHandle } from '../../../plot/plot.tsx';
import { capitalise } from '../../../ui/capitalise.ts';
import { useStateOf } from '../../../ui/use-page.ts';
import { Control } from '../control.tsx';
import { fixed, percent } from '../format.ts';
import { FrameStepper, ReferenceKey } from '../frame-card.tsx';
import type { TrackedFrame } from '../model/tracks.ts';
import { describeCodeError } from '../own/code-error.ts';
import { createDetectors } from '../own/detectors.ts';
import { OWN_COLOR, type OwnRun, useOwnRun } from '../own/own-run.ts';
import { SaveMenu } from '../plots/figure.tsx';
import { Key, PitchFigure } from '../plots/pitch-figure.tsx';
import { createLearn } from '../state.ts';
import { Table } from './table.tsx';

const FIXED_COLORS: Record<string, string> = { 'wacf-net': 'pitch', wacf: 'eta', acf: 'acf', amdf: 'amdf' };
const SPARE_COLORS = ['learn-1', 'learn-2', 'series-1', 'learn-3', 'learn-4', 'learn-5', 'series-2', 'series-3'];
const OTHERS = METHOD_NAMES.filter((name) => !(name in FIXED_COLORS));
const colorOf = (name: MethodName) => FIXED_COLORS[name] ?? SPARE_COLORS[OTHERS.indexOf(name) % SPARE_COLORS.length];

function createComparison(page: Page) {
  const { trackOf, framesOf, lab, atShownFrame } = page.stateOf(createLearn);

  /** A method runs only while something shows it. */
  const results = new Map(
    METHOD_NAMES.map((method) => {
      const track = computed(() => trackOf(method, false));
      return [method, computed(() => framesOf(track.value))];
    }),
  );
  const resultOf = (method: MethodName) => results.get(method)?.value ?? [];

  const stagesTrack = computed(() => trackOf(lab.stages, true));
  const stages = computed(() => atShownFrame(framesOf(stagesTrack.value))?.curves ?? []);

  return { resultOf, stages };
}

function MethodChips() {
  const { setLab, lab } = useStateOf(createLearn);
  const { isCompared, comparedChoice } = useStateOf(createDetectors);
  const toggle = (name: MethodName) =>
    setLab({ methods: METHOD_NAMES.filter((each) => lab.methods.includes(each) !== (each === name)) });
  return (
    <fieldset class="learn-chips" aria-label="Methods">
      {METHOD_NAMES.map((name) => (
        <button
          key={name}
          type="button"
          title={METHODS[name].summary}
          aria-pressed={lab.methods.includes(name)}
          onClick={() => toggle(name)}
        >
          <Key color={colorOf(name)}>{name}</Key>
        </button>
      ))}
      <button
        type="button"
        title="The code under “Your detector”"
        aria-pressed={isCompared.value}
        onClick={() => (comparedChoice.value = !isCompared.value)}
      >
        <Key color={OWN_COLOR}>yours</Key>
      </button>
    </fieldset>
  );
}

function scoresOf(frames: readonly TrackedFrame[]): string[] {
  const judged = frames.filter(({ referenceHz }) => referenceHz > 0);
  const pairs = judged.map(({ referenceHz, f0 }) => ({ referenceHz, estimateHz: f0 }));
  const fine = fixed(finePitchErrorHz(pairs), 2, ' Hz');
  return [percent(grossPitchError(pairs)), percent(octaveErrors(pairs)), fine, fixed(f1Score(pairs), 3)];
}

/** The window that a method applies, if it has such a setting. */
const windowOf = (method: MethodName) => METHODS[method].settings.window?.default;

function ScoreTable({ own }: { own?: OwnRun }) {
  const { atShownFrame, isTruth, lab } = useStateOf(createLearn);
  const { resultOf } = useStateOf(createComparison);
  const rowOf = (name: string, color: string, frames: () => readonly TrackedFrame[], window?: unknown) => [
    <Key key={name} color={color}>
      {name} {window && <span class="small">{capitalise(String(window))} window</span>}
    </Key>,
    computed(() => fixed(atShownFrame(frames())?.f0 || undefined, 1, ' Hz')),
    ...(isTruth.value ? scoresOf(frames()) : []),
  ];
  const rows = lab.methods.map((method) => rowOf(method, colorOf(method), () => resultOf(method), windowOf(method)));
  if (own) rows.push(rowOf('yours', OWN_COLOR, () => (own.error.value ? [] : own.frames.value)));
  const scores = isTruth.value ? ['Gross errors', 'Octave errors', 'Fine error', 'F1'] : [];
  if (rows.length === 0) return <p class="muted">Choose one or more methods above.</p>;
  return <Table label="Errors of each method" head={['Method', 'This frame', ...scores]} rows={rows} />;
}

function SettingsNote() {
  const { lab } = useStateOf(createLearn);
  const others = lab.methods.filter((name) => ['wacf', 'acf', 'amdf'].includes(name) && windowOf(name) !== lab.window);
  return (
    <p class="small muted" data-testid="settings-note">
      Each method has its own paper’s settings, not those under Analysis.
      {others.length > 0 &&
        ` The Lag tab uses a ${capitalise(lab.window)} window, so its figures differ from those of ${others.join(' and ')}.`}
    </p>
  );
}

export function Stage(heading: Pick<Curve, 'id' | 'label' | 'axis'> & { range?: [number, number] }) {
  const { stages } = useStateOf(createComparison);
  const { drawInTurn } = useStateOf(createLearn);
  const handle = usePlotHandle();
  const curves = useSignal<Curve[]>([]);
  useSignalEffect(() => {
    const next = stages.value;
    drawInTurn(handle, () => (curves.value = next));
  });
  const { id, label, axis } = heading;
  const columns = [{ name: `${axis} (${axis === 'frequency' ? 'Hz' : 'ms'})` }, { name: label, color: curveColor(id) }];
  return (
    <div class="learn-stage">
      <CurvePlot {...heading} curves={curves} handle={handle} />
      <SaveMenu title={label} columns={columns} handle={handle} />
    </div>
  );
}

function Stages() {
  const { stages } = useStateOf(createComparison);
  const { lab } = useStateOf(createLearn);
  // Text compares equal from frame to frame, so this renders only when the set of stages changes.
  const layout = useComputed(() => JSON.stringify(stages.value, ['id', 'label', 'axis']));
  const headings: Curve[] = JSON.parse(layout.value);
  return (
    <>
      <div class="learn-stages-head">
        <Control name="stages" />
        <p class="small muted learn-optional">{METHODS[lab.stages].summary}</p>
      </div>
      <div class="learn-stages">
        {headings.map((heading) => (
          <Stage key={heading.id} {...heading} />
        ))}
      </div>
    </>
  );
}

export function ComparePanel() {
  const detectors = useStateOf(createDetectors);
  const { lab, pitchesAlong } = useStateOf(createLearn);
  const { resultOf } = useStateOf(createComparison);
  const hasOwn = detectors.isCompared.value;
  const own = useOwnRun(hasOwn);
  const ownError = hasOwn && own.error.value;
  const keys = [
    ...lab.methods.map((name) => ({ name, color: colorOf(name) })),
    ...(hasOwn ? [{ name: 'yours', color: OWN_COLOR }] : []),
  ];
  const contours = keys.map((key, i) => ({ ...key, size: 1.4 + (2.4 * (keys.length - 1 - i)) / keys.length }));
  const pitchesHz = useCallback(
    (all: readonly TrackedFrame[]) =>
      [...lab.methods.map(resultOf), ...(hasOwn ? [own.frames.value] : [])].map((frames) => pitchesAlong(all, frames)),
    [hasOwn],
  );
  const caption = (
    <>
      <FrameStepper />
      <ReferenceKey />
    </>
  );
  return (
    <div class="stack">
      <MethodChips />
      <PitchFigure title="Methods compared" class="learn-compared" {...{ caption, contours, pitchesHz }} />
      <ScoreTable own={hasOwn ? own : undefined} />
      {ownError && (
        <p class="small danger" role="alert">
          Your detector has no score. {describeCodeError(ownError)}
        </p>
      )}
      <div class="learn-voicing">
        <Control name="voicing" />
        <SettingsNote />
      </div>
      <Stages />
    </div>
  );
}

import { computed, useSignal, useSignalEffect } from '@preact/signals';
import { RMS_ON_PAPERS_SCALE } from '../../../../methods/lag-curves.ts';
import { Icon } from '../../../ui/icon.tsx';
import { useStateOf } from '../../../ui/use-page.ts';
import { Control } from '../control.tsx';
import { fixed } from '../format.ts';
import { curveOf, type LagFunction } from '../model/tracks.ts';
import { changeForUpset, upsets } from '../model/verdicts.ts';
import type { Learn } from '../state.ts';
import { createLearn } from '../state.ts';
import { Formula } from './formulas.tsx';
import { LagFigure } from './lag-figure.tsx';
import { SlideFigure, TermFigure } from './wave-figures.tsx';

const SWEEP_MS = 10_000;

export function Equation({ id }: { id: LagFunction }) {
  const { shown, lag } = useStateOf(createLearn);
  const value = computed(() => fixed(shown.value && curveOf(shown.value, id).values[lag.value], 2));
  return (
    <span class="learn-equation">
      <Formula id={id} />
      <b class={`numeric learn-${id}`} data-testid={`value-${id}`}>
        {value}
      </b>
    </span>
  );
}

/** Runs τ on to the end, and stops as soon as it is moved by hand. */
export function SweepButton() {
  const { lag, maxLag, setLab } = useStateOf(createLearn);
  const sweeping = useSignal(false);
  useSignalEffect(() => {
    if (!sweeping.value) return;
    const startedAt = performance.now();
    let expected = lag.peek();
    const first = expected >= maxLag.peek() ? 0 : expected;
    const step = () => {
      const next = Math.min(
        maxLag.peek(),
        first + Math.round(((performance.now() - startedAt) / SWEEP_MS) * maxLag.peek()),
      );
      const isUntouched = lag.peek() === expected;
      if (isUntouched) setLab({ lag: next });
      expected = next;
      if (isUntouched && next < maxLag.peek()) request = requestAnimationFrame(step);
      else sweeping.value = false;
    };
    let request = requestAnimationFrame(step);
    return () => cancelAnimationFrame(request);
  });
  return (
    <button type="button" aria-pressed={sweeping.value} onClick={() => (sweeping.value = !sweeping.value)}>
      <Icon name={sweeping.value ? 'pause' : 'play'} />
      Sweep τ
    </button>
  );
}

/** Goes to the next frame in which only `winner` is right, and says what it took. */
function findUpset({ stepFrame, sound, frames, lab, setLab, showNextOf }: Learn, winner: 'acf' | 'eta'): string {
  stepFrame(0);
  const clean = sound.peek();
  const isThereAlready = upsets(frames.peek(), winner).length > 0;
  const change = isThereAlready ? {} : clean && changeForUpset(clean, { ...lab }, winner);
  if (change) setLab(change);
  const found = upsets(frames.peek(), winner);
  if (!change || found.length === 0) return 'There is no such frame in this sound, even with noise. Try another voice.';
  const index = showNextOf(found);
  const pitch = change.pitch ? ` and moved the voice to ${change.pitch} Hz` : '';
  const added = isThereAlready
    ? ''
    : `There was none, so the lab set ${lab.noise} noise at ${fixed(lab.snr, 0)} dB${pitch}. `;
  const reverse = upsets(frames.peek(), winner === 'eta' ? 'acf' : 'eta').length;
  return `${added}This is ${index + 1} of ${found.length} such frames; the reverse happens in ${reverse}.`;
}

function UpsetFinder() {
  const learn = useStateOf(createLearn);
  const { shown } = learn;
  const report = useSignal({ text: '', frame: shown.peek() });
  const find = (winner: 'acf' | 'eta') => () => {
    report.value = { text: findUpset(learn, winner), frame: shown.peek() };
  };
  const text = computed(() => (report.value.frame === shown.value ? report.value.text : ''));
  return (
    <div class="learn-finder">
      <div class="row">
        <span class="field-label">Find a frame where</span>
        <button type="button" onClick={find('eta')}>
          ACF fails, η is right
        </button>
        <button type="button" onClick={find('acf')}>
          η fails, ACF is right
        </button>
      </div>
      <p class="small muted" role="status" data-testid="finding">
        {text}
      </p>
    </div>
  );
}

function ScaleNote() {
  const { lab } = useStateOf(createLearn);
  return (
    <p class="small muted">
      The frame is scaled to an RMS of 1, on which k = {lab.k} is {Number((lab.k / RMS_ON_PAPERS_SCALE).toPrecision(2))}
      . Each function picks its best lag outside the grey band.
    </p>
  );
}

export function LagPanel() {
  return (
    <div class="learn-lag">
      <SlideFigure />
      <div class="learn-lag-controls">
        <div class="learn-tau">
          <Control name="lag" />
          <SweepButton />
        </div>
        <UpsetFinder />
      </div>
      <TermFigure id="acf">
        <Equation id="acf" />
      </TermFigure>
      <LagFigure id="acf" />
      <TermFigure id="amdf">
        <Equation id="amdf" />
      </TermFigure>
      <LagFigure id="amdf" />
      <div class="learn-weighting">
        <Equation id="eta" />
        <ScaleNote />
      </div>
      <LagFigure id="eta" />
    </div>
  );
}

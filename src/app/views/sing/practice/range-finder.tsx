// Finds a singer's comfortable range in two steps: down, then up.
import './side-cards.css';
import './stage.css';
import { signal, useSignal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { hzToMidi } from '../../../../dsp/units.ts';
import { FRAMES_PER_SECOND } from '../../../../methods/method.ts';
import type { NoteRange } from '../../../../practice/melody.ts';
import { heldRange } from '../../../../practice/range.ts';
import type { Page } from '../../../page.ts';
import { bandLayer } from '../../../plot/layers/notes.ts';
import { createLiveContour, followSession } from '../../../plot/live-timeline.ts';
import { PitchTimeline } from '../../../plot/pitch-timeline.tsx';
import { InputMeter } from '../../../session/controls.tsx';
import { Select } from '../../../ui/fields.tsx';
import { Icon } from '../../../ui/icon.tsx';
import { wholeNumbers } from '../../../ui/tuning-fields.tsx';
import { usePage, useStateOf } from '../../../ui/use-page.ts';
import { queryFor } from './models.ts';
import { KEYS } from './preferences.ts';
import { createPracticeState } from './state.ts';

const STEP_SECONDS = 14;
const LEAST_SEMITONES = 4;
/** For a singer who sets the range by hand. */
const MIDDLE: NoteRange = { low: 53, high: 69 };

const STEPS = {
  ready: ['', 'In half a minute you sing down, and then up. Stay where it is comfortable.'],
  down: ['Go down', 'On “ah”, step down to your lowest comfortable note, and hold it.'],
  up: ['Go up', 'Now step up to your highest comfortable note, and hold it.'],
  failed: ['Try again', 'A low note and a high one were not both heard. Hold each for a second.'],
  found: ['', 'Models are now moved into this range. One that is wider reaches past both ends.'],
};

function createRangePlot(page: Page) {
  const { tuning, session } = page;
  const liveContour = page.stateOf(createLiveContour);

  const heard = signal<NoteRange | undefined>(undefined);
  const timeline = followSession(session);
  const layers = [
    bandLayer(() => heard.value && [tuning.hzOfKey(heard.value.low), tuning.hzOfKey(heard.value.high)]),
    liveContour,
  ];

  const nameRange = ({ low, high }: NoteRange) => `${tuning.nameSoundingNote(low)} – ${tuning.nameSoundingNote(high)}`;

  return { heard, timeline, layers, nameRange };
}

function RangeFields() {
  const { tuning } = usePage();
  const { voiceRange } = useStateOf(createPracticeState);
  const { low, high } = voiceRange.value ?? MIDDLE;
  const keys = (first: number, last: number) =>
    wholeNumbers(first, last).map((key) => [String(key), tuning.nameSoundingNote(key)] as const);
  return (
    <section class="card sing-tuning" aria-labelledby="range-fields-heading">
      <h2 id="range-fields-heading">Or set it yourself</h2>
      <div class="tuning-fields">
        <Select
          label="Lowest note"
          value={String(low)}
          choices={keys(KEYS.min, high - 1)}
          onChange={(key) => (voiceRange.value = { low: Number(key), high })}
        />
        <Select
          label="Highest note"
          value={String(high)}
          choices={keys(low + 1, KEYS.max)}
          onChange={(key) => (voiceRange.value = { low, high: Number(key) })}
        />
      </div>
      <InputMeter />
    </section>
  );
}

export default function RangeFinder() {
  const { tuning, loudspeaker, drone, session, router } = usePage();
  const { heard, nameRange, timeline, layers } = useStateOf(createRangePlot);
  const { voiceRange } = useStateOf(createPracticeState);
  const step = useSignal<keyof typeof STEPS>('ready');
  const stepSeconds = useSignal(0);
  const isSinging = step.value === 'down' || step.value === 'up';

  function advance(): void {
    const range = heard.peek();
    stepSeconds.value = 0;
    if (step.peek() === 'down') step.value = 'up';
    else if (range && range.high - range.low >= LEAST_SEMITONES) {
      voiceRange.value = range;
      step.value = 'found';
    } else step.value = 'failed';
  }

  async function begin(): Promise<void> {
    drone.stop();
    heard.value = undefined;
    stepSeconds.value = 0;
    if (await session.start('microphone')) step.value = 'down';
  }

  useEffect(() => {
    if (!isSinging) return;
    const line: number[] = [];
    const stops = [
      session.state.subscribe((state) => {
        if (state === 'idle') step.value = 'ready';
      }),
      session.onFrame(({ f0 }) => {
        line.push(f0 > 0 && !loudspeaker.isSounding.peek() ? hzToMidi(f0, tuning.a4Hz.peek()) : 0);
        if (line.length % (FRAMES_PER_SECOND / 2) !== 0) return;
        const range = heldRange(line);
        if (range?.low !== heard.peek()?.low || range?.high !== heard.peek()?.high) heard.value = range;
        stepSeconds.value = stepSeconds.peek() + 0.5;
        if (stepSeconds.peek() >= STEP_SECONDS) advance();
      }),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }, [isSinging]);

  const isFound = step.value === 'found';
  const [headline, words] = STEPS[step.value];
  const back = `#sing?${queryFor(new URLSearchParams(router.query.value).get('range') ?? '')}`;
  const shown = isSinging ? heard.value : voiceRange.value;
  return (
    <>
      <section class="card sing-top practice-range" aria-labelledby="range-heading">
        <h2 id="range-heading">Find my range</h2>
        <b class={shown ? 'numeric' : 'muted'} data-testid="range">
          {shown ? nameRange(shown) : 'Not yet'}
        </b>
      </section>
      <section class="card sing-stage" aria-label="Your pitch">
        <div class="practice-status" role="status" data-tone={isFound ? 'good' : undefined}>
          <b data-testid="headline">{isFound ? 'Found' : headline}</b> <p>{words}</p>
        </div>
        <PitchTimeline class="lead-plot" {...{ timeline, layers }} label="Your pitch, and the range so far" />
        <div class="row practice-actions">
          <button type="button" class={isFound ? '' : 'primary'} onClick={isSinging ? advance : begin}>
            {!isSinging && <Icon name="microphone" />}
            {isSinging ? 'Next' : isFound ? 'Measure again' : 'Begin'}
          </button>
          <a class={`button ${isFound ? 'primary' : ''}`} href={back}>
            Back to practice
          </a>
          {isSinging && <progress aria-label="This step" max={STEP_SECONDS} value={stepSeconds.value} />}
        </div>
      </section>
      <div class="sing-side">
        <RangeFields />
      </div>
    </>
  );
}

import './tuner.css';
import { useSignal } from '@preact/signals';
import { useEffect, useRef } from 'preact/hooks';
import { nearestNote } from '../../../contour/note-names.ts';
import { centsBetween, clamp } from '../../../dsp/units.ts';
import { centsUnit, IN_TUNE_CENTS, intonationOf, outsideInWords, signedCents } from '../../session/wording.ts';
import { usePage } from '../../ui/use-page.ts';

const OUTSIDE_SECONDS = 0.25;
/** The reading outlasts a consonant or a breath. */
const HOLD_FRAMES = 30;
/** The name changes only when another is this much nearer, so that a pitch between two does not flicker. */
const NAME_LOYALTY_CENTS = 16;
const DEGREES_PER_CENT = 0.8;
/** The dial is an arc about the origin. */
const RADIUS = 250;
const TICKS = Array.from({ length: 21 }, (_, i) => 5 * i - 50);

function pointAt(cents: number, radius: number): { x: number; y: number } {
  const angle = (cents * DEGREES_PER_CENT * Math.PI) / 180;
  return { x: radius * Math.sin(angle), y: -radius * Math.cos(angle) };
}

function arc(reachCents: number): string {
  const { x, y } = pointAt(reachCents, RADIUS - 11);
  return `M${-x} ${y}A${RADIUS - 11} ${RADIUS - 11} 0 0 1 ${x} ${y}`;
}

const scale = (
  <>
    <path class="sing-dial-zone" d={arc(IN_TUNE_CENTS)} />
    {TICKS.map((cents) => (
      <path
        key={cents}
        class="sing-dial-tick"
        d={`M0 ${-RADIUS}v${cents % 25 === 0 ? 22 : 11}`}
        transform={`rotate(${cents * DEGREES_PER_CENT})`}
      />
    ))}
    {[-50, -25, 0, 25, 50].map((cents) => (
      <text key={cents} {...pointAt(cents, RADIUS + 10)}>
        {signedCents(cents)}
      </text>
    ))}
  </>
);

export function Tuner() {
  const { tuning, session } = usePage();
  const steadyHz = useSignal(0);
  const outside = useSignal(0);
  useEffect(() => {
    let hz = 0;
    let silentFrames = 0;
    const stops = [
      session.onFrame(({ steadyF0 }) => {
        silentFrames = steadyF0 > 0 ? 0 : silentFrames + 1;
        if (steadyF0 > 0 || silentFrames > HOLD_FRAMES) hz = steadyF0;
        // A new note does not wait for the beat.
        if (hz > 0 && !(Math.abs(centsBetween(hz, steadyHz.peek())) < 50)) steadyHz.value = hz;
      }),
      session.onBeat(() => {
        steadyHz.value = hz;
        outside.value = session.history.latestOutside(OUTSIDE_SECONDS);
      }),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }, []);
  const listening = ['running', 'paused'].includes(session.state.value);
  const hz = listening ? steadyHz.value : 0;
  const key = useRef(0);
  const nearest = hz > 0 ? tuning.readPitch(hz) : undefined;
  const centsFromKey = () => centsBetween(hz, tuning.hzOfKey(key.current));
  if (nearest && Math.abs(centsFromKey()) > Math.abs(nearest.cents) + NAME_LOYALTY_CENTS) key.current = nearest.key;
  const cents = nearest ? centsFromKey() : 0;
  const note = nearest && nearestNote(key.current + tuning.transposition.value, tuning.nameStyle.value);
  const waiting = outside.value ? outsideInWords(outside.value) : 'sing a note';
  const intonation = note && intonationOf(cents);
  return (
    <div class="sing-tuner" data-intonation={intonation ?? 'none'}>
      <svg class="sing-dial" viewBox="-190 -276 380 118" aria-hidden="true">
        {scale}
        <path
          class="sing-needle"
          d={`M0 ${-RADIUS - 2}l4.5 56a4.5 4.5 0 0 1-9 0z`}
          style={{ transform: `rotate(${clamp(cents, -52, 52) * DEGREES_PER_CENT}deg)` }}
        />
      </svg>
      <div class="sing-gauge" aria-hidden="true">
        <i style={{ left: `${50 + clamp(cents, -50, 50)}%` }} />
      </div>
      <div class="sing-reading numeric">
        <p>
          <b data-testid="f0">{note ? hz.toFixed(1) : '–'}</b> Hz
        </p>
        <p class="sing-note" data-testid="note" data-naming={tuning.naming.value}>
          {note?.name ?? '–'}
          <small>{note?.octave}</small>
        </p>
        <p>
          <b data-testid="cents">{note ? signedCents(cents) : '–'}</b> {centsUnit(cents)}
        </p>
      </div>
      <p class="sing-verdict">{intonation ?? (listening ? waiting : 'start the microphone and sing')}</p>
    </div>
  );
}

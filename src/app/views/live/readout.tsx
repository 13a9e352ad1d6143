import { useSignal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { centsFromNearestNote, nearestNote } from '../../../contour/note-names.ts';
import { session } from '../../session/session.ts';
import { naming, writtenMidi } from '../../session/tuning.ts';
import { intonationOf, signedCents } from '../../session/wording.ts';

/** Slow enough to read. */
const FRAMES_PER_UPDATE = 8;
/** Bridges a consonant or a catch of breath. */
const HOLD_SECONDS = 0.25;

export function Readout() {
  const pitch = useSignal(session.history.latestPitch(HOLD_SECONDS));
  useEffect(() => {
    let count = 0;
    return session.onFrame(() => {
      if (count++ % FRAMES_PER_UPDATE === 0) pitch.value = session.history.latestPitch(HOLD_SECONDS);
    });
  }, []);
  const hz = ['running', 'paused'].includes(session.state.value) ? pitch.value : 0;
  const midi = hz > 0 ? writtenMidi(hz) : undefined;
  const note = midi === undefined ? undefined : nearestNote(midi, naming.value);
  const cents = midi === undefined ? 0 : Math.round(centsFromNearestNote(midi));
  return (
    <div class="readout" data-heard={hz > 0} data-in-tune={hz > 0 && intonationOf(cents) === 'in tune'}>
      <div class="readout-note" data-testid="note" data-naming={naming.value}>
        {note?.name ?? '–'}
        <small>{note?.octave}</small>
      </div>
      <div class="readout-figures numeric">
        <div>
          <b data-testid="f0">{hz > 0 ? hz.toFixed(1) : '–'}</b> Hz
        </div>
        <div>
          <b data-testid="cents">{hz > 0 ? signedCents(cents) : '–'}</b> cents
        </div>
        <div class="readout-gauge" aria-hidden="true">
          <div style={{ transform: `translateX(${cents}%)` }} />
        </div>
      </div>
    </div>
  );
}

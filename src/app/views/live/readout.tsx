import { useEffect, useRef, useState } from 'preact/hooks';
import { nearestNote } from '../../../contour/note-names.ts';
import { clamp } from '../../../dsp/units.ts';
import type { ContourPoint } from '../../../evaluation/align.ts';
import type { Tuning } from '../../session/tuning.ts';
import { centsUnit, intonationOf, outsideInWords, signedCents } from '../../session/wording.ts';
import { capitalise } from '../../ui/capitalise.ts';
import { usePage, useStateOf } from '../../ui/use-page.ts';
import { createLive } from './state.ts';

/** Bridges a consonant or a catch of breath. */
const HOLD_SECONDS = 0.25;

/** A new note's first frames are on their way to it, so its digits follow them for this long. */
const SETTLING_SECONDS = 0.035;

const noteOf = (tuning: Tuning, hz: number): number => Math.round(tuning.readPitch(hz).written);

/** A note other than the one `shown`, from the moment that it is heard. Within a note, digits wait for the beat. */
function useNewNote(shown: { current: ContourPoint | undefined }): ContourPoint | undefined {
  const { tuning, session } = usePage();
  const { isHeld } = useStateOf(createLive);
  const [heard, setHeard] = useState<ContourPoint>();
  useEffect(() => {
    let changedSeconds = Number.NaN;
    return session.onNews((point) => {
      if (isHeld.peek()) return;
      if (!shown.current || noteOf(tuning, point.f0) !== noteOf(tuning, shown.current.f0)) changedSeconds = point.time;
      if (point.time - changedSeconds < SETTLING_SECONDS) setHeard(point);
    });
  }, [shown]);
  return heard;
}

/** The pitch of the frame that the curves show, or a newer note. Live, it lingers after the sound, and is then `isFading`. */
function useReading(): { f0: number; outside: number; isFading?: boolean } {
  const { session } = usePage();
  const { moment, isHeld } = useStateOf(createLive);
  const lastVoiced = useRef<ContourPoint | undefined>(undefined);
  const shown = useRef<ContourPoint | undefined>(undefined);
  const newNote = useNewNote(shown);
  const frame = moment.value?.frame;
  shown.current = undefined;
  if (!frame || isHeld.value) return frame ?? { f0: 0, outside: 0 };
  const newest = newNote && newNote.time > frame.time ? newNote : frame;
  if (newest.f0 > 0) {
    lastVoiced.current = shown.current = newest;
    return { f0: newest.f0, outside: 0 };
  }
  const outside = session.history.latestOutside(HOLD_SECONDS);
  const { time = Number.NaN, f0 = 0 } = lastVoiced.current ?? {};
  const isFading = outside === 0 && Math.abs(frame.time - time) <= HOLD_SECONDS;
  return { f0: isFading ? f0 : 0, outside, isFading };
}

export function Readout() {
  const { tuning, analysis } = usePage();
  const { f0: hz, outside, isFading } = useReading();
  const pitch = hz > 0 ? tuning.readPitch(hz) : undefined;
  const note = pitch && nearestNote(pitch.written, tuning.nameStyle.value);
  const cents = Math.round(pitch?.cents ?? 0);
  const { minHz, maxHz } = analysis.pitchRange.value;
  return (
    <div
      class="readout"
      data-heard={hz > 0}
      data-fading={isFading}
      data-in-tune={hz > 0 && intonationOf(cents) === 'in tune'}
    >
      <div class="readout-note" data-testid="note" data-naming={tuning.naming.value}>
        {note?.name ?? '–'}
        <small>{note?.octave}</small>
      </div>
      <div class="readout-figures numeric">
        <div>
          <b data-testid="f0">{hz > 0 ? hz.toFixed(1) : '–'}</b> Hz
        </div>
        <div>
          <b data-testid="cents">{hz > 0 ? signedCents(cents) : '–'}</b> {centsUnit(cents)}
        </div>
        <div class="readout-gauge" aria-hidden="true">
          <div style={{ left: `${50 + clamp(cents, -50, 50)}%` }} />
        </div>
      </div>
      {outside !== 0 && (
        <p class="readout-outside" data-testid="outside">
          <b>{capitalise(outsideInWords(outside))}</b>
          <span class="small muted">
            Set to {minHz}–{maxHz} Hz
          </span>
        </p>
      )}
    </div>
  );
}

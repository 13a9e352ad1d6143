import { usePage } from '../../ui/use-page.ts';

/** A shorter note cannot show a vibrato, so it leaves the last reading in place. */
const MIN_VIBRATO_SECONDS = 0.45;

function describeWidth(semitones: number): string {
  const count = (amount: number, unit: string) => (amount > 0 ? [`${amount} ${unit}${amount > 1 ? 's' : ''}`] : []);
  const parts = [...count(Math.floor(semitones / 12), 'octave'), ...count(semitones % 12, 'semitone')];
  return parts.join(', ') || 'One note';
}

export function VoiceFacts() {
  const { tuning, sung } = usePage();
  const range = sung.rangeHz.value;
  const [low, high] = range ? [range.low, range.high].map((hz) => tuning.readPitch(hz).key) : [];
  const held = sung.notes.value.findLast(({ start, end }) => end - start >= MIN_VIBRATO_SECONDS);
  const vibrato = held?.vibrato;
  return (
    <div class="sing-facts numeric">
      <div>
        <h3 class="field-label">Range so far</h3>
        <b data-testid="range">{range ? `${tuning.nameSoundingNote(low)} – ${tuning.nameSoundingNote(high)}` : '–'}</b>
        <p class="small muted">{range ? describeWidth(high - low) : 'Sing low, then high'}</p>
        <button
          type="button"
          class="quiet small"
          aria-label="Reset the range"
          onClick={() => (sung.rangeHz.value = undefined)}
        >
          Reset
        </button>
      </div>
      <div data-testid="vibrato">
        <h3 class="field-label">Vibrato</h3>
        <b>{vibrato ? `${vibrato.rateHz.toFixed(1)} Hz` : held ? 'None' : '–'}</b>
        <p class="small muted">
          {vibrato ? `±${Math.round(vibrato.extentCents)} cents` : held ? 'A straight tone' : 'Hold a note'}
        </p>
      </div>
    </div>
  );
}

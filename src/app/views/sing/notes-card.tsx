import { centsFromNearestNote } from '../../../contour/note-names.ts';
import { mean } from '../../../contour/statistics.ts';
import { notesCsv } from '../../../formats/csv.ts';
import { FORMATS } from '../../../formats/table.ts';
import type { SungNotes } from '../../session/sung-notes.ts';
import { centsInWords, intonationOf, signedCents, spokenCents } from '../../session/wording.ts';
import { download } from '../../ui/download.ts';
import { Icon } from '../../ui/icon.tsx';
import { usePage } from '../../ui/use-page.ts';

const SHOWN_NOTES = 20;

function save(sung: SungNotes, format: 'csv' | 'midi'): void {
  // Files are in equal temperament, as everywhere else.
  const notes = sung.notes.peek().map((note) => ({ ...note, cents: centsFromNearestNote(note.midi) }));
  const analysis = { name: 'Notes', durationSeconds: notes.at(-1)?.end ?? 0, frames: [], notes };
  const pieces = format === 'csv' ? [notesCsv(notes)] : FORMATS.midi.write(analysis);
  download(new Blob(pieces, { type: FORMATS[format].mimeType }), `notes.${FORMATS[format].extension}`);
}

export function NotesCard() {
  const { tuning, sung } = usePage();
  const notes = sung.notes.value;
  const none = notes.length === 0;
  const errorCents = mean(notes.map(({ cents }) => Math.abs(cents)));
  return (
    <section class="card sing-notes" aria-labelledby="sing-notes-heading">
      <div class="card-head">
        <h2 id="sing-notes-heading">Notes</h2>
        <p class="small muted numeric">{!none && `${notes.length} sung, ${centsInWords(errorCents)} off on average`}</p>
        <div class="row">
          {(['csv', 'midi'] as const).map((format) => (
            <button key={format} type="button" disabled={none} onClick={() => save(sung, format)}>
              <Icon name="download" />
              <span class="visually-hidden">Save the notes as </span>
              {FORMATS[format].label}
            </button>
          ))}
          <button type="button" class="quiet" onClick={sung.clear}>
            Clear<span class="visually-hidden"> the notes</span>
          </button>
        </div>
      </div>
      {none ? (
        <p class="empty">Sing a phrase. Each note appears here with its error in cents.</p>
      ) : (
        <ol class="numeric" aria-label="The latest notes">
          {notes.slice(-SHOWN_NOTES).map(({ start, key, cents }) => (
            <li key={start} data-intonation={intonationOf(cents)}>
              <b aria-hidden="true">{tuning.nameSoundingNote(key)}</b>
              <span aria-hidden="true">{signedCents(cents)}</span>
              <span class="visually-hidden">{`${tuning.speakSoundingNote(key)}, ${spokenCents(cents)}`}</span>
            </li>
          ))}
        </ol>
      )}
    </section>
  );
}

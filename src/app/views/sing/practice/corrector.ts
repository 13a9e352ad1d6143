// Lets the singer mend a melody that was found by ear. The note to change is the one at the cursor.
import { computed, signal } from '@preact/signals';
import type { SongPart } from '../../../../formats/songs/song.ts';
import { hasMiddleIn, type MelodyNote } from '../../../../practice/melody.ts';
import { deleteNotes, type Move, moveNote } from '../../../../practice/note-edits.ts';
import type { Lesson } from './lesson.ts';
import type { PracticeState } from './state.ts';

type Edit = (part: SongPart) => SongPart;

const MAX_UNDO_STEPS = 100;
/** So much of the recording is heard on each side of a note. */
const CONTEXT_SECONDS = 0.25;

const middleOf = ({ start, end }: MelodyNote) => (start + end) / 2;

export class Corrector {
  readonly isOn = signal(false);
  private readonly earlier = signal<readonly { part: SongPart; cursor: number }[]>([]);
  readonly canUndo = computed(() => this.earlier.value.length > 0);

  /** The note at the cursor, or the next, or the last. On the lesson's clock. */
  readonly chosen = computed((): MelodyNote | undefined => {
    if (!this.isOn.value) return undefined;
    const { notes } = this.lesson.arrangement.melody.value;
    // The cursor lies on whole frames.
    const seconds = this.lesson.timeline.cursor.value + 0.006;
    return notes.find(({ end }) => end > seconds) ?? notes.at(-1);
  });

  /** The notes of the passage, if there is one. A song keeps at least one note. */
  readonly doomed = computed((): readonly MelodyNote[] => {
    const { notes } = this.lesson.arrangement.melody.value;
    const [passage, chosen] = [this.lesson.passage.value, this.chosen.value];
    const doomed = notes.filter((note) => (passage ? hasMiddleIn(note, passage) : note === chosen));
    return doomed.length < notes.length ? doomed : [];
  });

  constructor(
    private readonly songs: PracticeState['songs'],
    private readonly lesson: Lesson,
  ) {}

  /** Whether there is anything to correct. */
  get applies(): boolean {
    return this.lesson.model.song?.format === 'recording' && this.lesson.model.melody.notes.length > 0;
  }

  setOn(isOn: boolean): void {
    const { lesson } = this;
    lesson.stop();
    lesson.timeline.point(lesson.timeline.cursor.peek());
    lesson.review.value = undefined;
    this.isOn.value = isOn;
  }

  /** Plays the note as a tone over the recording, so that the two can be compared. Call it during a click. */
  choose(note: MelodyNote | undefined): void {
    if (!note) return;
    const { timeline, player, music, arrangement } = this.lesson;
    timeline.point(note.start);
    timeline.reveal(note.start);
    const around = { start: Math.max(0, note.start - CONTEXT_SECONDS), end: note.end + CONTEXT_SECONDS };
    void player.play(music.sound(arrangement.setting.peek(), 'check'), around);
  }

  /** To the next note, or with −1 to the one before. */
  step(by: number): void {
    const { notes } = this.lesson.arrangement.melody.peek();
    const chosen = this.chosen.peek();
    if (chosen) this.choose(notes[notes.indexOf(chosen) + by]);
  }

  move(move: Move): void {
    const { arrangement } = this.lesson;
    const chosen = this.chosen.peek();
    if (!chosen) return;
    const index = arrangement.melody.peek().notes.indexOf(chosen);
    const time = arrangement.toModel(middleOf(chosen));
    this.change((part) => moveNote(part, time, move));
    this.choose(arrangement.melody.peek().notes[index]);
  }

  delete(): void {
    const { arrangement, timeline } = this.lesson;
    const doomed = this.doomed.peek();
    if (doomed.length === 0) return;
    const interval = {
      start: arrangement.toModel(doomed[0].start),
      end: arrangement.toModel(doomed[doomed.length - 1].end),
    };
    this.change((part) => deleteNotes(part, interval));
    timeline.point(doomed[0].start);
    timeline.reveal(this.chosen.peek()?.start ?? 0);
  }

  undo(): void {
    const last = this.earlier.peek().at(-1);
    if (!last) return;
    this.earlier.value = this.earlier.peek().slice(0, -1);
    this.store(() => last.part);
    this.lesson.timeline.point(last.cursor);
    this.lesson.timeline.reveal(last.cursor);
  }

  private change(edit: Edit): void {
    const part = this.lesson.arrangement.song.peek()?.parts[0];
    if (!part || edit(part) === part) return;
    const cursor = this.chosen.peek()?.start ?? 0;
    this.earlier.value = [...this.earlier.peek().slice(1 - MAX_UNDO_STEPS), { part, cursor }];
    this.store(edit);
  }

  private store(edit: Edit): void {
    this.lesson.stop();
    const id = this.lesson.model.song?.id ?? '';
    void this.songs.update(id, (song) => {
      // Another tab may have deleted all the other notes.
      const part = edit(song.parts[0]);
      return part.notes.length > 0 ? { ...song, parts: [part] } : song;
    });
  }
}

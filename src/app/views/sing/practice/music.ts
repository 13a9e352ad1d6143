// All that sounds in a lesson: the singer's own part, and a recording or a score's other parts, each at its own level.
import { computed, type ReadonlySignal, signal } from '@preact/signals';
import { sum } from '../../../../contour/statistics.ts';
import type { Melody, MelodyNote } from '../../../../practice/melody.ts';
import { contourSound, limited, mix, notesSound, type Sound, scaled, shifted } from '../../../playback/sounds.ts';
import { ChangeableRecording } from '../../../playback/stretch/changeable-recording.ts';
import type { Model } from './models.ts';
import type { Setup } from './setups.ts';
import type { KeptSong } from './songs/kept-song.ts';

export interface Channel {
  /** Its level is kept under this. */
  id: string;
  name: string;
  /** 0–1. */
  usualLevel: number;
  /** Of a written part, on the song's clock. */
  notes?: readonly MelodyNote[];
}

/** How the lesson has changed its model. */
export interface Setting {
  /** The singer's part, on the lesson's clock and in its key. */
  melody: Melody;
  key: number;
  tempo: number;
  /** Where the lesson's clock begins, on the model's. */
  originSeconds: number;
  /** Moves one of the model's notes into the lesson's key. */
  move(midi: number): number;
  hzOf(midi: number): number;
}

export const OWN = 'own';
const RECORDING = 'recording';
const OTHERS_LEVEL = 0.7;
/** The level of our tones. No louder music may follow the count-in, or a loudspeaker too faint to give that away could be scored. */
const LOUDEST_RMS = 0.13;
/** The notes of a chord begin within this. */
const CHORD_SECONDS = 0.06;

/** What sounds in a part beside its top line, as under the tune of a piano. */
function notesBeneath({ notes, allNotes = [] }: KeptSong['parts'][number]): MelodyNote[] {
  let next = 0;
  return allNotes.filter(({ start, midi }) => {
    while (next < notes.length && notes[next].start < start - CHORD_SECONDS) next++;
    return !notes.slice(next, next + 3).some((top) => top.midi === midi && top.start <= start + CHORD_SECONDS);
  });
}

function channelsOf({ recording, part: own }: Model, song: KeptSong | undefined): Channel[] {
  if (recording) {
    return [
      { id: RECORDING, name: 'Recording', usualLevel: 1 },
      { id: `${OWN}-tone`, name: 'Your notes, as a tone', usualLevel: 0 },
    ];
  }
  const others = (song?.parts ?? []).map((part, i) => ({
    id: String(i),
    name: i === own ? `${part.name}, the other notes` : part.name,
    usualLevel: OTHERS_LEVEL,
    notes: i === own ? notesBeneath(part) : (part.allNotes ?? part.notes),
  }));
  return [{ id: OWN, name: 'Your part', usualLevel: 1 }, ...others.filter(({ notes }) => notes.length > 0)];
}

/** Scales the other parts so that together they are about as loud as the singer's own, however many they are. */
function gainForAll(channels: readonly Channel[]): number {
  const notes = channels.flatMap(({ notes = [] }) => notes);
  const end = notes.reduce((last, note) => Math.max(last, note.end), 0);
  const start = notes.reduce((first, note) => Math.min(first, note.start), end);
  const voices = sum(notes.map((note) => note.end - note.start)) / (end - start);
  return voices > 2 ? Math.sqrt(2 / voices) : 1;
}

export class Music {
  readonly channels: ReadonlySignal<Channel[]>;
  /** By channel. Only those that the singer has changed. */
  readonly levels;
  readonly isOwnMuted;
  private readonly recording: ChangeableRecording | undefined;

  constructor(
    private readonly model: Model,
    song: ReadonlySignal<KeptSong | undefined>,
    setup: Setup,
  ) {
    this.channels = computed(() => channelsOf(model, song.value));
    this.levels = signal(setup.levels);
    this.isOwnMuted = signal(setup.isOwnMuted);
    this.recording = model.recording && new ChangeableRecording(model.recording);
  }

  /** Whether anything sounds but the melody. */
  get hasBacking(): boolean {
    return this.recording ? Boolean(this.model.song?.hasBand) : this.channels.value.length > 1;
  }

  levelOf({ id, usualLevel }: Channel): number {
    return this.levels.value?.[id] ?? usualLevel;
  }

  /**
   * On the lesson's clock, where an introduction has negative times. It follows the levels as it plays. The singer's own
   * part sounds even if it is muted when it is there to `learn`, and at its full level to `check` it against a recording.
   */
  sound({ melody, key, tempo, originSeconds, move, hzOf }: Setting, purpose?: 'learn' | 'check'): Sound {
    const channels = this.channels.peek();
    const othersGain = gainForAll(channels);
    const soundOf = (channel: Channel): Sound => {
      // The ear hears a squared level as about that share of the loudness.
      const gain = () => this.levelOf(channel) ** 2;
      if (channel.notes) {
        const place = (seconds: number) => (seconds - originSeconds) / tempo;
        const notes = channel.notes.map(({ start, end, midi }) => ({
          start: place(start),
          end: place(end),
          hz: hzOf(move(midi)),
        }));
        return scaled(notesSound(notes), () => othersGain * gain());
      }
      if (this.recording && channel.id === RECORDING) {
        // Further than an octave it is only a growl or a squeak, and any octave may be sung.
        const semitones = Math.abs(key) > 12 ? key % 12 : key;
        const quieter = Math.min(1, LOUDEST_RMS / (this.model.recording?.rms ?? 0));
        return scaled(
          shifted(this.recording.sound({ semitones, tempo }), -originSeconds / tempo),
          () => quieter * gain(),
        );
      }
      const own = melody.line
        ? contourSound(melody.line.map((midi) => ({ f0: hzOf(midi) })))
        : notesSound(melody.notes.map((note) => ({ ...note, hz: hzOf(note.midi) })));
      const isMuted = () => channel.id === OWN && !purpose && this.isOwnMuted.peek();
      return scaled(own, () => (purpose === 'check' ? 1 : isMuted() ? 0 : gain()));
    };
    return limited(mix(...channels.map(soundOf)));
  }

  dispose(): void {
    this.recording?.dispose();
  }
}

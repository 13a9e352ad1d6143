import { signal } from '@preact/signals';
import type { Interval, Span } from '../../../contour/contour.ts';
import { framesIn, type Tier } from '../../../contour/measure.ts';
import { soundsSpoken } from '../../../contour/speech.ts';
import { withTiers } from '../../../contour/tier-edits.ts';
import { FRAMES_PER_SECOND, type PitchRange } from '../../../methods/method.ts';
import type { MethodName } from '../../../methods/table.ts';
import type { PitchFrame } from '../../../tracker/options.ts';
import type { Candidate } from '../../files/analyse-again.ts';
import { inWorker } from '../../files/in-worker.ts';
import type { Loudspeaker } from '../../playback/output.ts';
import { contourSound, mix, recordingSound } from '../../playback/sounds.ts';
import { Transport } from '../../playback/transport.ts';
import { PlotHandle } from '../../plot/plot-handle.ts';
import { Timeline } from '../../plot/timeline.ts';
import type { TakeChanges } from '../../storage/change-take.ts';
import type { Take } from '../../storage/take.ts';
import { TakeEditing } from './take-editing.ts';

export type Tool = 'labels' | 'correct' | 'analyse';

/** A take that is being looked at, and the state of the controls around it. */
export class OpenTake {
  /** It chooses how the take is first shown, and changes no measure. */
  readonly isSpeech: boolean;
  readonly timeline: Timeline;
  readonly player: Transport;
  readonly voice = signal<'sound' | 'tone' | 'both'>('sound');
  readonly plot = new PlotHandle();
  readonly showsSpectrogram = signal(false);
  readonly spectrogramBand;
  readonly showsWaveform = signal(true);
  readonly editing: TakeEditing;
  /** What is being typed over the name. */
  readonly typedName = signal<string | undefined>(undefined);
  readonly tierIndex = signal(0);
  readonly candidates = signal<Candidate[] | undefined>(undefined);
  /** Another take, laid under this one. */
  readonly overlay = signal<Pick<Take, 'id' | 'frames'> | undefined>(undefined);
  /** Undefined until `readIntensity` has resolved. */
  readonly intensityDb = signal<number[] | undefined>(undefined);
  private readingIntensity: Promise<number[] | undefined> | undefined;
  lastAnalysis: (PitchRange & { method: MethodName; smooth: boolean }) | undefined;

  constructor(
    loudspeaker: Loudspeaker,
    takeChanges: TakeChanges,
    readonly take: Take,
  ) {
    this.isSpeech = take.options?.preset === 'speech' || soundsSpoken(take.whole.f0);
    this.spectrogramBand = signal<'narrow' | 'wide'>(this.isSpeech ? 'wide' : 'narrow');
    this.editing = new TakeEditing(takeChanges, take);
    this.timeline = new Timeline(take.durationSeconds);
    this.player = new Transport(loudspeaker, this.timeline, () => {
      const tone = { ...contourSound(this.editing.frames.value), sampleRate: take.sampleRate || undefined };
      if (!this.hasSound || this.voice.value === 'tone') return tone;
      return this.voice.value === 'sound' ? recordingSound(take) : mix(recordingSound(take), tone);
    });
  }

  get hasSound(): boolean {
    return this.take.audio.size > 0;
  }

  /** Resolves to undefined for a take that has none. After a failure, it tries again. */
  readIntensity(): Promise<number[] | undefined> {
    const { whole, sampleRate } = this.take;
    this.readingIntensity ??= inWorker((tasks) => tasks.readIntensity(whole, sampleRate)).then(
      (intensityDb) => (this.intensityDb.value = intensityDb),
      (error) => {
        this.readingIntensity = undefined;
        throw error;
      },
    );
    return this.readingIntensity;
  }

  /** The frames of the selection, or else all. Those of a selected label are the ones that it is measured on. */
  get span(): Span {
    const { length } = this.take.frames;
    const selection = this.timeline.selection.value;
    if (!selection) return { from: 0, to: length };
    const label = this.tier?.labels.find((each) => this.isSelected(each));
    const { from, to } = framesIn(label ?? selection, length);
    const reachesEnd = !label && selection.end > this.take.durationSeconds - 0.5 / FRAMES_PER_SECOND;
    return { from: Math.min(length, from), to: reachesEnd ? length : Math.min(length, to) };
  }

  /** The tier that is being worked on. */
  get tier(): Tier | undefined {
    const tiers = this.editing.tiers.value;
    return tiers[this.tierIndex.value] ?? tiers.at(-1);
  }

  /** The first of them becomes the one that is worked on. */
  addTiers(added: readonly Tier[]): void {
    const present = this.editing.tiers.value;
    this.tierIndex.value = present.length;
    this.editing.change({ tiers: withTiers(present, added) });
  }

  select({ start, end }: Interval): void {
    this.player.adjust(() => this.timeline.point(start, end));
  }

  /** Whether the selection is this interval, to the nearest frame. For a point, whether the cursor is on it. */
  isSelected({ start, end }: Interval): boolean {
    const { selection, cursor } = this.timeline;
    const now = selection.value ?? (start === end ? { start: cursor.value, end: cursor.value } : undefined);
    return !!now && Math.max(Math.abs(now.start - start), Math.abs(now.end - end)) < 0.51 / FRAMES_PER_SECOND;
  }

  get frameAtCursor(): PitchFrame | undefined {
    return this.editing.frames.value[Math.round(this.timeline.cursor.value * FRAMES_PER_SECOND)];
  }
}

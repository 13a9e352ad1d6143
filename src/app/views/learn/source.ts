// Where the lab's sound comes from: the synthetic voice, the microphone, or a recording.
import { batch, computed, effect, signal, untracked } from '@preact/signals';
import { FRAMES_PER_SECOND } from '../../../methods/method.ts';
import { DEFAULT_PRESET } from '../../../tracker/presets.ts';
import { inWorker } from '../../files/in-worker.ts';
import type { Page } from '../../page.ts';
import type { LabRecording } from '../../shell/lab-handoff.ts';
import { HeardSound, pageOf, recordedSound, type Sound, syntheticSound } from './model/sound.ts';
import { DEFAULTS, type LabState } from './model/state.ts';
import type { Pace } from './pace.ts';
import type { LabStore } from './store.ts';

/** The lab holds a recording's samples in memory. */
const MAX_RECORDING_MINUTES = 10;
const CUT_SHORT = `The lab shows the first ${MAX_RECORDING_MINUTES} minutes. For a later part, open the file in Takes and send that place to the lab.`;

/** The middle of the loudest tenth of a second, which is likely to be voiced. */
function loudestSeconds(samples: Float32Array, sampleRate: number): number {
  const length = Math.round(sampleRate / 10);
  let best = { energy: 0, start: 0 };
  for (let start = 0; start + length <= samples.length; start += length) {
    let energy = 0;
    for (let n = start; n < start + length; n++) energy += samples[n] * samples[n];
    if (energy > best.energy) best = { energy, start };
  }
  return (best.start + length / 2) / sampleRate;
}

export function createLabSource(
  { analysis, session, handoff }: Page,
  { lab, setLab, problem, resetLab }: LabStore,
  { askForPicture }: Pace,
) {
  const recording = signal<LabRecording | undefined>(undefined);
  const heard = signal<HeardSound | undefined>(undefined);
  const pageNumber = computed(() => pageOf(lab.frame));

  /** The lab's own pause. The session runs on, because another view may be recording it. */
  const frozen = signal(false);

  const isLive = computed(() => lab.source === 'microphone' && session.state.value === 'running' && !frozen.value);

  const sound = computed((): Sound | undefined => {
    if (lab.source === 'voice') return syntheticSound(lab);
    if (lab.source === 'microphone') return heard.value;
    const opened = recording.value;
    return opened && recordedSound(opened.samples, opened.sampleRate, pageNumber.value, lab.preset);
  });

  /** A real voice may be a singer's, so it gets the range chosen for the page, or else the paper's. */
  function chooseSource(source: LabState['source']): void {
    const frame =
      source === 'recording' ? Math.round((recording.peek()?.timeSeconds ?? 0) * FRAMES_PER_SECOND) : DEFAULTS.frame;
    setLab({
      source,
      frame,
      preset: source === 'voice' ? DEFAULTS.preset : (analysis.chosenPreset.peek() ?? DEFAULT_PRESET),
    });
  }

  function showRecording(opened: LabRecording): void {
    batch(() => {
      problem.value = '';
      recording.value = opened;
      chooseSource('recording');
    });
  }

  let opening: AbortController | undefined;

  /** Replaces any file that is still being read. */
  async function openFile(file: File): Promise<void> {
    opening?.abort();
    opening = new AbortController();
    const { signal } = opening;
    try {
      const { samples, sampleRate, warnings, isWhole } = await inWorker(
        (tasks) => tasks.readOpening(file, 60 * MAX_RECORDING_MINUTES),
        signal,
      );
      showRecording({ samples, sampleRate, name: file.name, timeSeconds: loudestSeconds(samples, sampleRate) });
      problem.value = [...warnings, ...(isWhole ? [] : [CUT_SHORT])].join(' ');
    } catch (error) {
      if (!signal.aborted) problem.value = `${file.name}: ${(error as Error).message}`;
    }
  }

  /** Takes in live sound and handed recordings, until the returned function is called. */
  function followSources(): () => void {
    let isStale = true;
    let wasListening = false;
    const restart = () => {
      isStale = true;
      frozen.value = false;
    };
    const stops = [
      session.onBegin(restart),
      effect(() => {
        void lab.preset;
        isStale = true;
      }),
      effect(() => {
        const isListening = lab.source === 'microphone';
        if (wasListening && !isListening && !session.isRecording.peek()) untracked(() => session.stop());
        wasListening = isListening;
      }),
      session.onSamples((samples) => {
        if (!isLive.peek()) return;
        if (isStale) heard.value = new HeardSound(session.sampleRate, lab.preset);
        isStale = false;
        heard.peek()?.push(samples);
        askForPicture();
      }),
      effect(() => {
        const handed = handoff.handedRecording.value;
        if (!handed) return;
        handoff.handedRecording.value = undefined;
        untracked(() => {
          resetLab({ source: 'recording' });
          showRecording(handed);
          // The other views show the paper's frame whatever range is chosen, and this range is the one that gives it.
          setLab({ preset: DEFAULT_PRESET });
        });
      }),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }

  return { recording, frozen, isLive, sound, chooseSource, openFile, followSources };
}

export type LabSource = ReturnType<typeof createLabSource>;

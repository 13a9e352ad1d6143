import { signal } from '@preact/signals';
import { navigate } from './router.ts';

export interface LabRecording {
  /** Mono. */
  samples: Float32Array;
  sampleRate: number;
  /** The frame to show first. */
  timeSeconds: number;
  name: string;
}

/** Waits here until the lab takes it, so that another view need not load the lab's code. */
export const handedRecording = signal<LabRecording | undefined>(undefined);

/** Goes to the lab, and shows one frame of a recording there. */
export function openInLab(recording: LabRecording): void {
  handedRecording.value = recording;
  navigate('learn');
}

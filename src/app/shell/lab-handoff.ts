import { signal } from '@preact/signals';
import type { Router } from './router.ts';

export interface LabRecording {
  /** Mono. */
  samples: Float32Array;
  sampleRate: number;
  /** The frame to show first. */
  timeSeconds: number;
  name: string;
}

export function createLabHandoff(router: Router) {
  /** Waits here until the lab takes it, so that another view need not load the lab's code. */
  const handedRecording = signal<LabRecording | undefined>(undefined);

  /** Goes to the lab, and shows one frame of a recording there. */
  function openInLab(recording: LabRecording): void {
    handedRecording.value = recording;
    router.navigate('learn');
  }

  return { handedRecording, openInLab };
}

export type LabHandoff = ReturnType<typeof createLabHandoff>;

// The one door by which sound leaves the page.
import { computed, signal } from '@preact/signals';

export interface Output {
  context: AudioContext;
  close(): void;
}

function createContext(sampleRate: number | undefined): AudioContext {
  try {
    return new AudioContext({ sampleRate });
  } catch {
    return new AudioContext();
  }
}

export function createLoudspeaker() {
  const soundCount = signal(0);
  let isMicrophoneWanted = false;

  /** Whether the page is making any sound, which the microphone may hear. */
  const isSounding = computed(() => soundCount.value > 0);

  /**
   * An iPhone's silent switch mutes Web Audio unless the page's session is for `playback`. Such a session cannot
   * record, and one that records is not muted.
   */
  function chooseAudioSession(): void {
    const { audioSession } = navigator as { audioSession?: { type: string } };
    const type = soundCount.peek() > 0 && !isMicrophoneWanted ? 'playback' : 'auto';
    if (audioSession && audioSession.type !== type) audioSession.type = type;
  }

  /** Call it before asking for the microphone, and after releasing it. */
  function setMicrophoneWanted(isWanted: boolean): void {
    isMicrophoneWanted = isWanted;
    chooseAudioSession();
  }

  /** For sound from a context that was made elsewhere. Returns the function to call when it ends. */
  function announceSound(): () => void {
    let isOver = false;
    const count = (change: number) => {
      soundCount.value = soundCount.peek() + change;
      chooseAudioSession();
    };
    count(1);
    return () => {
      if (!isOver) count(-1);
      isOver = true;
    };
  }

  /** Call it during a click or a key press. A context at the sound's own rate joins its stretches without a seam. */
  function openOutput(sampleRate?: number): Output {
    const context = createContext(sampleRate);
    const end = announceSound();
    context.resume().catch(() => {});
    return {
      context,
      close() {
        end();
        context.close().catch(() => {});
      },
    };
  }

  return { isSounding, setMicrophoneWanted, announceSound, openOutput };
}

export type Loudspeaker = ReturnType<typeof createLoudspeaker>;

// The lab's settings as signals, kept in step with the address.
import { batch, computed, effect, type Signal, signal, untracked } from '@preact/signals';
import type { Page } from '../../page.ts';
import { fitsLesson } from './model/lessons.ts';
import { readLink, writeLink } from './model/link.ts';
import { DEFAULTS, FIELD_NAMES, type FieldName, type LabState } from './model/state.ts';

export function createLabStore({ router, projection }: Page) {
  const signals = Object.fromEntries(FIELD_NAMES.map((name) => [name, signal(DEFAULTS[name])])) as Record<
    FieldName,
    Signal<unknown>
  >;

  /** Reading a field subscribes to that field alone, so dragging τ does not analyse the sound again. */
  const lab = Object.defineProperties(
    {},
    Object.fromEntries(FIELD_NAMES.map((name) => [name, { enumerable: true, get: () => signals[name].value }])),
  ) as LabState;

  function setLab(changes: Partial<LabState>): void {
    batch(() => {
      for (const [name, value] of Object.entries(changes)) signals[name as FieldName].value = value;
    });
  }

  /** Projector belongs to the room and not to the sound, so it stays. */
  const resetLab = (changes: Partial<LabState> = {}): void =>
    setLab({ ...DEFAULTS, projector: lab.projector, ...changes });

  const wantsAllTools = signal(false);

  /** Whether only what the lesson needs is shown. A setting that it has no control for must not act unseen. */
  const isFocused = computed(() => !wantsAllTools.value && fitsLesson(lab));

  /** What was wrong with the last link or file. */
  const problem = signal('');

  /** Keeps the settings and the address alike, until the returned function is called. */
  function followAddress(): () => void {
    let written: string | undefined;
    const isOpen = () => router.currentView.peek().name === 'learn';
    setLab({ projector: projection.isChosen.peek() });
    const stops = [
      effect(() => {
        const text = router.query.value;
        // Coming back by the tab, with nothing after #learn, finds the lab as it was left.
        if (text === written || !isOpen() || (written === undefined && text === '')) return;
        const link = readLink(text);
        problem.value = link.problem ?? '';
        // A link that names no lesson is to the whole lab. With no settings at all, it is the welcome.
        const isOwnSetup = link.problem !== undefined || writeLink({ ...link.state, projector: false }) !== '';
        if (link.state.lesson === 'none') wantsAllTools.value = isOwnSetup;
        else if (link.state.lesson !== untracked(() => lab.lesson)) wantsAllTools.value = false;
        setLab({ ...link.state, projector: link.state.projector || projection.isChosen.peek() });
        written = text;
      }),
      effect(() => {
        const text = writeLink(lab);
        // A damaged link stays in the address, to be mended, until something is changed.
        if (!isOpen() || (text === '' && problem.peek() !== '')) return;
        written = text;
        untracked(() => router.replaceQuery(text));
      }),
      // Putting the last such setting back must not take the tools away.
      effect(() => {
        if (!fitsLesson(lab)) wantsAllTools.value = true;
      }),
      effect(() => {
        projection.isChosen.value = lab.projector;
      }),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }

  return { lab, setLab, resetLab, wantsAllTools, isFocused, problem, followAddress };
}

export type LabStore = ReturnType<typeof createLabStore>;

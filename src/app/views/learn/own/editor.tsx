import { effect } from '@preact/signals';
import { useEffect, useRef } from 'preact/hooks';
import { useStateOf } from '../../../ui/use-page.ts';
import { createLearn } from '../state.ts';
import { createDetectors } from './detectors.ts';
import type { OwnRun } from './own-run.ts';

/** Give it the detector's id as its key, so that undo never reaches into another detector. */
export function Editor({ run }: { run: OwnRun }) {
  const detectors = useStateOf(createDetectors);
  const { problem } = useStateOf(createLearn);
  const host = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const stops: (() => void)[] = [];
    const { id } = detectors.current.peek();
    const open = ({ openEditor }: typeof import('./code-mirror.ts')) => {
      if (!host.current) return;
      const listeners = { onEdit: (code: string) => detectors.edit(code), onRun: () => run.restart() };
      const editor = openEditor(host.current, detectors.current.peek().code, listeners);
      stops.push(
        effect(() => void (detectors.current.value.id === id && editor.show(detectors.current.value.code))),
        effect(() => editor.markLine(run.error.value?.line)),
        editor.close,
      );
    };
    import('./code-mirror.ts').then(open, () => {
      problem.value = 'The editor could not be loaded. Check the connection, then reload.';
    });
    return () => {
      for (const stop of stops) stop();
    };
  }, []);
  return <div ref={host} class="learn-editor" />;
}

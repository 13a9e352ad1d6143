import { useSignal } from '@preact/signals';
import { useEffect, useRef } from 'preact/hooks';

/** One piece of work at a time, which ends when its control leaves the page. `problem` is why the last one failed. */
export function useTask() {
  const isBusy = useSignal(false);
  const problem = useSignal<string | undefined>(undefined);
  const current = useRef<AbortController | undefined>(undefined);
  const cancel = () => {
    current.current?.abort();
    isBusy.value = false;
  };
  useEffect(() => cancel, []);

  async function run(work: (signal: AbortSignal) => unknown): Promise<void> {
    cancel();
    current.current = new AbortController();
    const { signal } = current.current;
    isBusy.value = true;
    problem.value = undefined;
    try {
      await work(signal);
    } catch (error) {
      if (!signal.aborted) problem.value = (error as Error).message;
    }
    if (!signal.aborted) isBusy.value = false;
  }

  return { isBusy: isBusy.value, problem: problem.value, run, cancel };
}

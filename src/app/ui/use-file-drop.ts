import { useSignal } from '@preact/signals';
import { useEffect } from 'preact/hooks';

/** Takes files that are dropped anywhere on the page. True while some are held over it. */
export function useFileDrop(onDrop: (dropped: DataTransfer) => void): boolean {
  const isOver = useSignal(false);
  useEffect(() => {
    const lifetime = new AbortController();
    function onDrag(event: DragEvent) {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      isOver.value = event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null);
      if (event.type === 'drop') onDrop(event.dataTransfer);
    }
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      addEventListener(type, onDrag, { signal: lifetime.signal });
    return () => lifetime.abort();
  }, []);
  return isOver.value;
}

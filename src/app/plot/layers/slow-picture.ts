import { signal } from '@preact/signals';

/** A new picture is made once the view has rested this long. */
const SETTLE_MS = 120;

/** For a layer whose picture takes time to make. Until the new one is ready, the layer stretches the old. */
export function slowPicture<Request, Picture>(
  make: (request: Request, signal: AbortSignal) => Promise<Picture>,
  onError: (error: Error) => void,
): (request: Request) => (Request & { picture: Picture }) | undefined {
  const made = signal<(Request & { picture: Picture }) | undefined>(undefined);
  let wanted = '';
  let work = new AbortController();
  return (request) => {
    if (JSON.stringify(request) === wanted) return made.value;
    wanted = JSON.stringify(request);
    work.abort();
    work = new AbortController();
    const { signal } = work;
    setTimeout(async () => {
      try {
        signal.throwIfAborted();
        const picture = await make(request, signal);
        signal.throwIfAborted();
        made.value = { ...request, picture };
      } catch (error) {
        if (!signal.aborted) onError(error as Error);
      }
    }, SETTLE_MS);
    return made.value;
  };
}

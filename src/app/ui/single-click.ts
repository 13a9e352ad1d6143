/**
 * For a button that removes something or changes its job. Whatever takes its place must not get the second click of a
 * double click, so that click is swallowed wherever it lands.
 */
export const singleClick = (act: () => unknown) => (): void => {
  const lifetime = new AbortController();
  function swallowRepeat(event: MouseEvent) {
    if (event.detail < 2) return lifetime.abort();
    event.preventDefault();
    event.stopPropagation();
  }
  for (const type of ['mousedown', 'click', 'dblclick'] as const)
    addEventListener(type, swallowRepeat, { capture: true, signal: lifetime.signal });
  act();
};

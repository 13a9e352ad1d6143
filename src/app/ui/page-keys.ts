// Keys that work wherever the focus is, as a presenter's clicker needs.

const ARROWS = /^Arrow/;
const PAGES = /^Page(Up|Down)$/;
const TYPED_INTO =
  'textarea, [contenteditable], input:not([type=radio], [type=checkbox], [type=range], [type=file], [type=button])';

/** Whether a control that was reached by keyboard is worked with this key. */
function isWorkedBy(control: Element, key: string): boolean {
  if (control.matches('select')) return !PAGES.test(key) && key !== 'Escape';
  if (control.matches('[type=radio], [type=range]') && ARROWS.test(key)) return true;
  return (key === ' ' || key === 'Enter') && control.matches('button, summary, a, [type=checkbox], [type=file]');
}

/**
 * Offers every key to `handle`, which returns whether it used it, until the returned function is called. Fields and
 * dialogs keep their keys. So does a control that was reached by keyboard, but not one that has the focus only because
 * it was clicked.
 */
export function followPageKeys(handle: (event: KeyboardEvent) => boolean): () => void {
  const lifetime = new AbortController();
  const options = { capture: true, signal: lifetime.signal };
  let isPointerInUse = false;
  const onKey = (event: KeyboardEvent) => {
    const { key } = event;
    // An editor in a shadow root is hidden behind the event's own target.
    const [target] = event.composedPath();
    if (key === 'Tab') isPointerInUse = false;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (target instanceof Element) {
      const isKeptForTyping = target.closest(TYPED_INTO) && !(target.matches('input') && PAGES.test(key));
      if (isKeptForTyping || target.closest('dialog') || (!isPointerInUse && isWorkedBy(target, key))) return;
    }
    if (!handle(event)) return;
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener('pointerdown', () => (isPointerInUse = true), options);
  addEventListener('keydown', onKey, options);
  return () => lifetime.abort();
}

// The editor itself, which is loaded when it is first shown.
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { javascript } from '@codemirror/lang-javascript';
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { Compartment } from '@codemirror/state';
import { Decoration, EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const COLORS = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--accent)' },
  { tag: [tags.number, tags.bool, tags.null], color: 'var(--amdf)' },
  { tag: tags.string, color: 'var(--eta)' },
  { tag: tags.definition(tags.variableName), color: 'var(--acf)' },
  { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
]);

const THEME = EditorView.theme({
  '&': { height: '100%' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace' },
  '.cm-content': { caretColor: 'var(--text)' },
  '.cm-gutters': { border: 'none', background: 'var(--sunken)', color: 'var(--muted)' },
  '.cm-faulty': { background: 'color-mix(in srgb, var(--danger) 14%, transparent)' },
});

export interface EditorListeners {
  onEdit(code: string): void;
  onRun(): void;
}

export function openEditor(host: HTMLElement, code: string, { onEdit, onRun }: EditorListeners) {
  const fault = new Compartment();
  const run = () => {
    onRun();
    return true;
  };
  // In a shadow root its styles need no <style> element, which a content security policy may forbid.
  const root = host.shadowRoot ?? host.attachShadow({ mode: 'open' });
  const view = new EditorView({
    root,
    parent: root,
    doc: code,
    extensions: [
      [lineNumbers(), history(), indentOnInput(), bracketMatching(), javascript(), syntaxHighlighting(COLORS), THEME],
      keymap.of([{ key: 'Mod-Enter', run }, ...defaultKeymap, ...historyKeymap, indentWithTab]),
      EditorView.contentAttributes.of({ 'aria-label': 'Your detector’s code', tabindex: '0' }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && onEdit(state.doc.toString())),
      fault.of([]),
    ],
  });
  const clearMark = fault.reconfigure([]);
  return {
    /** For a change from elsewhere, such as another tab. */
    show(text: string) {
      const { doc } = view.state;
      if (text !== doc.toString()) view.dispatch({ changes: { from: 0, to: doc.length, insert: text } });
    },
    markLine(number: number | undefined) {
      const { doc } = view.state;
      if (!number || number > doc.lines) return view.dispatch({ effects: clearMark });
      const mark = (from: number) => Decoration.set(Decoration.line({ class: 'cm-faulty' }).range(from));
      const marks = EditorView.decorations.compute(['doc'], (state) =>
        state.doc === doc ? mark(doc.line(number).from) : Decoration.none,
      );
      view.dispatch({ effects: [fault.reconfigure(marks), EditorView.scrollIntoView(doc.line(number).from)] });
    },
    close: () => view.destroy(),
  };
}

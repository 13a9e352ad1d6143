// The tools under a take's plot. One is open at a time, and none at first.
import './tools.css';
import { useEffect } from 'preact/hooks';
import type { Take } from '../../storage/take.ts';
import { Icon } from '../../ui/icon.tsx';
import { usePage, useStateOf } from '../../ui/use-page.ts';
import { AnalysePanel } from './analyse-panel.tsx';
import { CorrectPanel } from './correct-panel.tsx';
import { LabelsPanel } from './labels-panel.tsx';
import type { OpenTake, Tool } from './open-take.ts';
import { createTakesState } from './state.ts';

const TOOLS = {
  labels: { label: 'Labels', Panel: LabelsPanel },
  correct: { label: 'Correct', Panel: CorrectPanel },
  analyse: { label: 'Analyse again', Panel: AnalysePanel },
};

function useUndoKeys(take: Take): void {
  const { takeChanges } = usePage();
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      const key = event.key?.toLowerCase();
      if (!(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
      // A field has an undo of its own.
      if (
        (event.target as Element).closest?.(
          'dialog, textarea, input:is([type="text"], [type="number"], [type="search"])',
        )
      )
        return;
      const way = key === 'y' || event.shiftKey ? 'redo' : 'undo';
      if (way === 'undo' && !takeChanges.isChangedLast(take)) return;
      event.preventDefault();
      void takeChanges.stepTake(take, way);
    }
    // Before the page's offer to undo a deletion, which leaves alone a key that has been used.
    addEventListener('keydown', onKeyDown, true);
    return () => removeEventListener('keydown', onKeyDown, true);
  }, [take]);
}

export function Tools({ open, name }: { open: OpenTake; name: string }) {
  const { takeChanges } = usePage();
  const { openTool } = useStateOf(createTakesState);
  const { take } = open;
  useUndoKeys(take);
  const offered = (Object.keys(TOOLS) as Tool[]).filter((tool) => tool !== 'analyse' || open.hasSound);
  const shown = offered.find((tool) => tool === openTool.value);
  const Panel = shown && TOOLS[shown].Panel;
  return (
    <div class="takes-tools">
      <div class="takes-tool-bar">
        {offered.map((tool) => (
          <button
            key={tool}
            type="button"
            class="quiet takes-tool"
            aria-expanded={tool === shown}
            onClick={() => (openTool.value = tool === shown ? undefined : tool)}
          >
            {TOOLS[tool].label}
          </button>
        ))}
        {(takeChanges.canStep(take, 'undo') || takeChanges.canStep(take, 'redo')) && (
          <div class="takes-undo">
            {(['undo', 'redo'] as const).map((way) => (
              <button
                key={way}
                type="button"
                class="quiet icon-only"
                aria-label={way === 'undo' ? 'Undo edit' : 'Redo edit'}
                title={way === 'undo' ? 'Undo (Ctrl+Z)' : 'Redo (Ctrl+Shift+Z)'}
                aria-disabled={!takeChanges.canStep(take, way)}
                onClick={() => takeChanges.stepTake(take, way)}
              >
                <Icon name={way} />
              </button>
            ))}
          </div>
        )}
      </div>
      {Panel && (
        <section class="stack takes-panel" aria-label={`${TOOLS[shown].label} tool`}>
          <Panel {...{ open, name }} />
        </section>
      )}
    </div>
  );
}

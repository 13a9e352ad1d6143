import { useSignal } from '@preact/signals';
import { SavePlot } from '../../plot/save-plot.tsx';
import { Sheet } from '../../ui/sheet.tsx';
import type { Demo } from './demo.ts';
import { KEY_HELP } from './keys.ts';
import { CURVES_TITLE } from './lag-plots.tsx';
import { embedCode } from './link.ts';

function Embedding({ demo }: { demo: Demo }) {
  const outcome = useSignal('');
  const code = embedCode(demo.link.value, location.href);
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(code);
      outcome.value = 'Copied. Paste it into a slide or a page.';
    } catch {
      outcome.value = 'The browser would not copy it. Select the code above, and copy that.';
    }
  };
  return (
    <div class="field">
      <label class="field">
        <span class="field-label">Embed it in a slide, as it is set now</span>
        <textarea class="small" readOnly rows={2} value={code} onFocus={(event) => event.currentTarget.select()} />
      </label>
      <button type="button" onClick={copy}>
        Copy embed code
      </button>
      <p class="small muted" role="status">
        {outcome}
      </p>
    </div>
  );
}

export function MoreSheet({ demo }: { demo: Demo }) {
  return (
    <Sheet title="Save, embed and keys" isOpen={demo.isHelpOpen.value} onClose={() => (demo.isHelpOpen.value = false)}>
      <SavePlot first={CURVES_TITLE} />
      <Embedding demo={demo} />
      <dl class="demo-keys small">
        {KEY_HELP.flatMap(([keys, action]) => [<dt key={keys}>{keys}</dt>, <dd key={action}>{action}</dd>])}
      </dl>
    </Sheet>
  );
}

import './shell.css';
import './masthead.css';
import type { ComponentType } from 'preact';
import { useEffect, useErrorBoundary, useState } from 'preact/hooks';
import type { Page } from '../page.ts';
import { Icon } from '../ui/icon.tsx';
import { Notice } from '../ui/notice.tsx';
import { usePage } from '../ui/use-page.ts';
import { Announcer } from './announcer.tsx';
import { ListeningMark } from './listening-mark.tsx';
import { VIEWS, type View } from './router.ts';
import { SettingsPanel } from './settings-panel.tsx';
import { Toasts } from './toasts.tsx';

interface ViewModule {
  default: ComponentType;
  /** The view is shown once this has resolved. */
  prepare?(page: Page): Promise<unknown>;
}

const MODULES = import.meta.glob<ViewModule>('../views/*/view.tsx');

async function loadView({ name }: View, page: Page): Promise<ComponentType> {
  const loaded = await MODULES[`../views/${name}/view.tsx`]();
  await loaded.prepare?.(page);
  return loaded.default;
}

function ViewHost({ view }: { view: View }) {
  const page = usePage();
  const [Content, setContent] = useState<ComponentType>();
  const [loadError, setLoadError] = useState<Error>();
  const [renderError] = useErrorBoundary((error) => reportError(error));
  useEffect(() => {
    document.title = view === VIEWS[0] ? 'etapitch' : `${view.label} · etapitch`;
    loadView(view, page).then((loaded) => setContent(() => loaded), setLoadError);
  }, [view]);
  const error = loadError ?? renderError;
  return (
    <main class="stack" data-view={view.name} aria-label={view.label} aria-busy={!Content && !error}>
      {page.router.isEmbedded.value && <h1 class="visually-hidden">etapitch</h1>}
      {error ? (
        <Notice tone="error">This view could not be shown. Check the connection, then reload. ({String(error)})</Notice>
      ) : (
        Content && <Content />
      )}
    </main>
  );
}

function Masthead({ view }: { view: View }) {
  const { drone, session } = usePage();
  return (
    <header class="masthead">
      <h1>
        <img src="./icon.svg" alt="" width="28" height="28" />
        <span>etapitch</span>
      </h1>
      <nav aria-label="Views">
        {VIEWS.map(({ name, label }) => (
          <a key={name} href={`#${name}`} aria-current={name === view.name ? 'page' : undefined}>
            {label}
          </a>
        ))}
      </nav>
      <span class="recording-mark" role="status">
        {session.isRecording.value && 'Recording'}
      </span>
      <ListeningMark />
      {drone.isOn.value && (
        <button
          type="button"
          class="quiet icon-only"
          aria-label="Stop the drone"
          title="Stop the drone"
          onClick={drone.stop}
        >
          <Icon name="speaker" />
        </button>
      )}
      <Announcer />
      <SettingsPanel />
    </header>
  );
}

export function App() {
  const { router } = usePage();
  const view = router.currentView.value;
  return (
    <>
      {!router.isEmbedded.value && <Masthead view={view} />}
      <ViewHost key={view.name} view={view} />
      <Toasts />
    </>
  );
}

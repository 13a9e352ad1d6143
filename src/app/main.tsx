import 'uplot/dist/uPlot.min.css';
import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';
import { render } from 'preact';
import { createPage } from './page.ts';
import { App } from './shell/app.tsx';
import { keepScreenAwake } from './shell/wake-lock.ts';
import { PageContext } from './ui/use-page.ts';

const page = createPage();
render(
  <PageContext.Provider value={page}>
    <App />
  </PageContext.Provider>,
  document.getElementById('app') as HTMLElement,
);
document.getElementById('starting')?.remove();
keepScreenAwake(page.session);
void page.updates.watchForUpdates();

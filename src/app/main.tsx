import 'uplot/dist/uPlot.min.css';
import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';
import './session/sung-notes.ts';
import './storage/old-languages.ts';
import { render } from 'preact';
import { App } from './shell/app.tsx';
import { watchForUpdates } from './shell/updates.ts';
import { keepScreenAwake } from './shell/wake-lock.ts';

render(<App />, document.getElementById('app') as HTMLElement);
document.getElementById('starting')?.remove();
keepScreenAwake();
void watchForUpdates();

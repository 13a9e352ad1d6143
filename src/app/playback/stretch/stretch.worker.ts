import { expose } from 'comlink';
import { type Change, type Recorded, Stretcher } from './stretcher.ts';

let stretcher: Stretcher;

const tasks = {
  open(recorded: Recorded) {
    // The library tells nobody if its WebAssembly is refused, and the player would wait for ever.
    addEventListener('unhandledrejection', ({ reason }) => reportError(reason));
    stretcher = new Stretcher(recorded);
  },
  read: (change: Change, from: number, to: number) => stretcher.read(change, from, to),
};

export type StretchTasks = typeof tasks;

expose(tasks);

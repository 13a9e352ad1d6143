import { expose } from 'comlink';
import { type Change, type Recorded, Stretcher } from './stretcher.ts';

let stretcher: Stretcher;

const tasks = {
  open(recorded: Recorded) {
    stretcher = new Stretcher(recorded);
  },
  read: (change: Change, from: number, to: number) => stretcher.read(change, from, to),
};

export type StretchTasks = typeof tasks;

expose(tasks);

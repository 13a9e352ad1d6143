import { Command } from 'commander';
import { describeMethods } from '../analysis-flags.ts';
import { addExamples } from '../help.ts';
import { print } from '../terminal.ts';

export default addExamples(
  new Command('methods')
    .description('list the pitch methods and their settings')
    .action(() => print(describeMethods())),
  ['etapitch methods', 'etapitch track voice.wav --method wacf --set k=4'],
);

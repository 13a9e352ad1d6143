import { isMainThread } from 'node:worker_threads';
import { type Command, program } from 'commander';
import { description, version } from '../../package.json';
import { serveJobs } from './file-job.ts';
import { addExamples } from './help.ts';
import { describeError, exitWhenOutputFails, fail } from './terminal.ts';

const commands = import.meta.glob<Command>('./commands/*.ts', { eager: true, import: 'default' });

if (isMainThread) {
  exitWhenOutputFails();
  program.name('etapitch').description(description).version(version);
  for (const command of Object.values(commands)) program.addCommand(command);
  addExamples(program, ['etapitch serve', 'etapitch track voice.wav > voice.csv', 'etapitch help track']);
  // Not awaited: decoders that load on demand import this module's chunk, and would wait for it for ever.
  program.parseAsync().catch((error) => fail(describeError(error)));
} else serveJobs();

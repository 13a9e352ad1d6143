import { type Command, program } from 'commander';

const commands = import.meta.glob<Command>('./commands/*.ts', { eager: true, import: 'default' });

try {
  for (const command of Object.values(commands)) program.addCommand(command);
  await program.name('etapitch').parseAsync();
} catch (error) {
  console.error(`etapitch: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}

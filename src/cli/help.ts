import { type Command, InvalidArgumentError, Option } from 'commander';

export const addExamples = (command: Command, examples: readonly string[]): Command =>
  command.addHelpText('after', `\nExamples:\n${examples.map((example) => `  ${example}`).join('\n')}`);

/** A parser for a flag's value. */
export const wholeNumber =
  (min: number, max: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };

export const rawOption = (): Option =>
  new Option('--raw', "leave labels and names in a CSV as they are, for R or Python; by default @U is written as '@U");

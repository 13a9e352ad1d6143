// The flags that say how to analyse, alike in every command.
import { type Command, Option } from 'commander';
import { describeValues, type SettingSpec, type SettingValue } from '../methods/settings.ts';
import { DEFAULT_METHOD, METHOD_NAMES, METHODS, type MethodName } from '../methods/table.ts';
import { type AnalysisOptions, methodOf, type ResolvedOptions, resolveAnalysisOptions } from '../tracker/options.ts';
import { DEFAULT_PRESET, FULL_RANGE, PRESETS, type PresetName } from '../tracker/presets.ts';
import { isModulePath, loadDetector } from './own-detector.ts';

export interface AnalysisFlags {
  /** A name, or the path of a module. */
  method?: string;
  preset?: PresetName;
  minHz?: string;
  maxHz?: string;
  voicing?: boolean;
  set?: string[];
}

const specsOf = (method: ResolvedOptions['method']) => methodOf(method).settings;

export function addAnalysisFlags(command: Command, defaults: Pick<AnalysisOptions, 'method' | 'preset'> = {}): Command {
  const ranges = Object.entries(PRESETS).map(([name, { minHz, maxHz }]) => `${name} (${minHz}–${maxHz} Hz)`);
  return command
    .option(
      '-m, --method <name>',
      `the pitch method: ${METHOD_NAMES.join(', ')}; or the path of your own, a .js or .mjs file`,
      defaults.method ?? DEFAULT_METHOD,
    )
    .option('-p, --preset <name>', `the pitch range: ${ranges.join(', ')}`, defaults.preset ?? DEFAULT_PRESET)
    .option('--min-hz <number>', `the lowest pitch, in place of the preset's; from ${FULL_RANGE.minHz}`)
    .option('--max-hz <number>', `the highest pitch, in place of the preset's; up to ${FULL_RANGE.maxHz}`)
    .option('--no-voicing', 'give the best guess for every frame, voiced or not')
    .addOption(
      new Option(
        '--set <name=value>',
        'a setting of the method; repeat it for more (see "etapitch methods")',
      ).argParser((pair, pairs: string[] = []) => [...pairs, pair]),
    );
}

/** Every method, with its settings. */
export function describeMethods(): string {
  const describe = (method: MethodName) => [
    `${method}${method === DEFAULT_METHOD ? ' (default)' : ''}: ${METHODS[method].summary}\n`,
    ...Object.entries(specsOf(method)).map(
      ([name, spec]) => `  --set ${name}=${spec.default}  ${spec.label}: ${describeValues(spec)}\n`,
    ),
  ];
  return METHOD_NAMES.map((method) => describe(method).join('')).join('\n');
}

const isNumber = (text: string): boolean => text.trim() !== '' && !Number.isNaN(Number(text));

function parseHz(flag: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const hz = isNumber(text) ? Number(text) : Number.NaN;
  if (hz >= FULL_RANGE.minHz && hz <= FULL_RANGE.maxHz) return hz;
  throw new RangeError(`${flag} takes a number from ${FULL_RANGE.minHz} to ${FULL_RANGE.maxHz}, not "${text}".`);
}

/** Text that is not of the setting's kind is left as it is, for the check to quote. */
function parseSetting(spec: SettingSpec | undefined, text: string): SettingValue {
  if (spec?.kind === 'number' && isNumber(text)) return Number(text);
  return spec?.kind === 'switch' && (text === 'true' || text === 'false') ? text === 'true' : text;
}

/** Throws a RangeError that lists what is valid. */
export async function analysisFromFlags(flags: AnalysisFlags): Promise<ResolvedOptions> {
  const { method: named = DEFAULT_METHOD, preset, minHz, maxHz, voicing, set = [] } = flags;
  const method = isModulePath(named) ? await loadDetector(named) : (named as MethodName);
  const ends = { minHz: parseHz('--min-hz', minHz), maxHz: parseHz('--max-hz', maxHz) };
  const chosen = resolveAnalysisOptions({ method, preset, ...ends, voicing });
  const settings = set.map((pair) => {
    const [, name, text] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
    if (name === undefined) throw new RangeError(`--set takes name=value, not "${pair}".`);
    return [name, parseSetting(specsOf(chosen.method)[name], text)];
  });
  return resolveAnalysisOptions({ ...chosen, settings: Object.fromEntries(settings) });
}

import { lessonState } from './lessons.ts';
import { DEFAULTS, FIELD_NAMES, FIELDS, type FieldName, type LabState } from './state.ts';

const VERSION = 1;
/** What mail and social sites add to a link, such as `utm_source=x`. A name without its `=` is a link cut short. */
const FOREIGN_PART = /^_*[a-z]([\w.-]*[a-z\d])?=/i;

/** What follows `#learn?`. It names whatever differs from the defaults or from its lesson, so lessons may change. */
export function writeLink(state: LabState): string {
  const bases = [DEFAULTS, lessonState(state.lesson)];
  const changed = FIELD_NAMES.filter((name) => bases.some((base) => String(base[name]) !== String(state[name])));
  return changed.length === 0 ? '' : [`v=${VERSION}`, ...changed.map((name) => `${name}=${state[name]}`)].join('&');
}

function parseField(name: string, text: string): LabState[FieldName] | undefined {
  if (!Object.hasOwn(FIELDS, name)) return undefined;
  const field = FIELDS[name as FieldName];
  if (field.kind === 'switch') return text === 'true' || text === 'false' ? text === 'true' : undefined;
  if (field.kind === 'choice') return field.choices.find((choice) => choice === text);
  if (field.kind === 'several') {
    const names = new Set(text.split(',').filter(Boolean));
    const known = field.choices.filter((choice) => names.has(choice));
    return known.length === names.size ? known : undefined;
  }
  const value = text.trim() === '' ? Number.NaN : Number(text);
  const isWholeIfNeeded = Number.isInteger(value / field.step) || !['frame', 'lag', 'frameSamples'].includes(name);
  return value >= field.min && value <= field.max && isWholeIfNeeded ? value : undefined;
}

function isForeign(part: string): boolean {
  const [name] = part.split('=');
  return FOREIGN_PART.test(part) && name !== 'v' && !Object.hasOwn(FIELDS, name);
}

/** A link that cannot be honoured in full gives the defaults, and says why. */
export function readLink(query: string): { state: LabState; problem?: string } {
  const given: Record<string, unknown> = {};
  const ownParts = query.split(/[&?]/).filter((part) => !isForeign(part));
  for (const [name, text] of new URLSearchParams(ownParts.join('&'))) {
    if (name === 'v' && Number(text) > VERSION) {
      return {
        state: DEFAULTS,
        problem: 'This link is from a newer etapitch. Reload to update; here are the defaults.',
      };
    }
    if (name === 'v' && Number(text) === VERSION) continue;
    const value = parseField(name, text);
    if (value === undefined) {
      const part = `${name}=${text}`.slice(0, 40);
      return { state: DEFAULTS, problem: `This link is damaged at “${part}”, so the lab shows its defaults.` };
    }
    given[name] = value;
  }
  return { state: { ...lessonState((given.lesson as LabState['lesson']) ?? 'none'), ...given } };
}

// The demonstration's state, as it stands in the address.
import { PAPERS_GEOMETRY } from '../../../methods/geometry.ts';
import { RIVALS } from '../../session/live-frame.ts';

export const LAYOUTS = ['stacked', 'overlaid', ...RIVALS] as const;
export type Layout = (typeof LAYOUTS)[number];

export const SNR_DB = { min: -10, max: 30, step: 5 };

const SOURCES = ['microphone', 'synthetic'] as const;
const EMBED_SIZE = 'width="800" height="450"';

export interface DemoLink {
  embed?: 1;
  show: Layout;
  /** In dB. Without it, no noise is added. */
  snr?: number;
  /** In samples. Without it, the copy lies at the period that η chooses. */
  lag?: number;
  /** What the space bar starts. */
  source: (typeof SOURCES)[number];
  /** The frozen frame's time on the session's clock. */
  at?: number;
}

const DEFAULTS: DemoLink = { show: 'stacked', source: 'microphone' };

interface Field {
  read(text: string): unknown;
  wanted: string;
}

const choice = (choices: readonly (string | number)[]): Field => ({
  read: (text) => choices.find((each) => String(each) === text),
  wanted: choices.join(', '),
});

const number = (min: number, max: number, decimals = 0): Field => ({
  read: (text) => (text.trim() && +text >= min && +text <= max ? Number((+text).toFixed(decimals)) : undefined),
  wanted: `a number from ${min} to ${max}`,
});

const FIELDS: Record<keyof DemoLink, Field> = {
  embed: choice([0, 1]),
  show: choice(LAYOUTS),
  snr: number(SNR_DB.min, SNR_DB.max),
  lag: number(0, PAPERS_GEOMETRY.maxLag),
  source: choice(SOURCES),
  at: number(0, 1e6, 2),
};

/** A name that is not ours, such as a tracker's, is passed over. A bad value is named, and the rest still hold. */
export function readLink(text: string): { link: DemoLink; problem: string } {
  const given = new URLSearchParams(text);
  const link = { ...DEFAULTS };
  const problems: string[] = [];
  for (const [name, { read, wanted }] of Object.entries(FIELDS)) {
    if (!given.has(name)) continue;
    const value = read(given.get(name) ?? '');
    if (value === undefined) problems.push(`This link’s “${name}” was left out. It takes ${wanted}.`);
    else Object.assign(link, { [name]: value });
  }
  return { link: { ...link, embed: link.embed || undefined }, problem: problems.join(' ') };
}

export function writeLink(link: DemoLink): string {
  const names = Object.keys(FIELDS) as (keyof DemoLink)[];
  return names
    .filter((name) => link[name] !== undefined && link[name] !== DEFAULTS[name])
    .map((name) => `${name}=${link[name]}`)
    .join('&');
}

/** For a slide or a course's page. A frozen frame is left out, since no link carries sound. */
export function embedCode(link: DemoLink, pageUrl: string): string {
  const { href } = new URL(`#demo?${writeLink({ ...link, embed: 1, at: undefined })}`, pageUrl);
  const title = 'The ACF against the AMDF, live';
  return `<iframe src="${href.replaceAll('&', '&amp;')}" title="${title}" ${EMBED_SIZE} allow="microphone" allowfullscreen></iframe>`;
}

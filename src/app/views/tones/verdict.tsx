import type { Tone } from '../../../contour/tones/languages.ts';
import type { HeardTone } from '../../../contour/tones/model.ts';

/** Under this, the network is guessing. */
const SURE = 0.6;

export const toneTitle = (label: string): string => (/^\d+$/.test(label) ? `Tone ${label}` : label);

export const percent = (share: number): string => `${Math.round(100 * share)}%`;

interface VerdictProps {
  tones: readonly Tone[];
  wanted: string;
  heard?: HeardTone;
  /** Differs for each try, so that a screen reader speaks the same verdict again. */
  attempt: unknown;
}

function judge({ tone, confidence }: HeardTone, wanted: string): string {
  if (confidence < SURE) return 'Not clear. Say it again, more slowly.';
  return tone === wanted ? 'That matches your target.' : `Your target was ${toneTitle(wanted)}.`;
}

export function Verdict({ tones, wanted, heard, attempt }: VerdictProps) {
  return (
    <>
      <div class="tones-verdict" role="status" data-match={heard && heard.tone === wanted && heard.confidence >= SURE}>
        <p key={attempt}>
          <b data-testid="heard">{heard ? toneTitle(heard.tone) : '–'}</b>{' '}
          <span>{heard ? judge(heard, wanted) : 'Say one syllable, then pause.'}</span>
        </p>
      </div>
      <ul class="tones-odds small numeric" aria-label="How likely each tone is">
        {tones.map(({ label }, i) => (
          <li key={label} style={{ '--share': heard?.probabilities[i] ?? 0 }}>
            <span>{toneTitle(label)}</span>
            <i />
            <span>{heard ? percent(heard.probabilities[i]) : '–'}</span>
          </li>
        ))}
      </ul>
    </>
  );
}

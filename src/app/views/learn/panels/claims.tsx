import type { Outcome, Verdict } from '../../../../evaluation/experiments/claims.ts';
import type { Experiment } from '../../../../evaluation/experiments/experiment.ts';
import { capitalise } from '../../../ui/capitalise.ts';

const MARKS: Record<Outcome, string> = { holds: '✓', 'holds in part': '◐', ties: '=', fails: '✗' };

function Badge({ outcome }: { outcome: Outcome }) {
  return (
    <b class="learn-verdict" data-outcome={outcome}>
      <span aria-hidden="true">{MARKS[outcome]}</span> {capitalise(outcome)}
    </b>
  );
}

export function PaperClaims({ experiment: { paper, claims }, verdict }: { experiment: Experiment; verdict?: Verdict }) {
  return (
    <section class="learn-task" aria-label="The paper">
      <p>
        <b>{paper.authors}</b>, <cite>{paper.title}</cite>, claim:
      </p>
      <ol class="learn-claims">
        {claims.map(({ text, source }, i) => (
          <li key={text}>
            {text} <span class="small muted">{capitalise(source)}</span>{' '}
            {verdict && <Badge outcome={verdict.findings[i].outcome} />}
          </li>
        ))}
      </ol>
    </section>
  );
}

export function VerdictBox({ verdict: { outcome, summary, findings } }: { verdict: Verdict }) {
  return (
    <section class="learn-findings stack" aria-label="Verdict">
      <h3>
        Verdict of this run: <Badge outcome={outcome} /> <span class="muted">{summary}</span>
      </h3>
      <ol class="learn-claims">
        {findings.map((finding) => (
          <li key={finding.text}>
            {finding.text} <Badge outcome={finding.outcome} />
            <p class="small muted numeric">{finding.numbers}</p>
          </li>
        ))}
      </ol>
      <p class="small muted">
        A claim holds in part if it does in only some of its cases, and ties if the figures are equal. The limits in
        brackets are ours. The paper used other recordings, so a failure here does not show that it was wrong there.
      </p>
    </section>
  );
}

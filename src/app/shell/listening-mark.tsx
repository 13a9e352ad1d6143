import { Icon } from '../ui/icon.tsx';
import { singleClick } from '../ui/single-click.ts';
import { usePage } from '../ui/use-page.ts';

export const SOURCE_WORDS = { microphone: 'Microphone on', synthetic: 'Synthetic voice on', file: 'File playing' };

/** It comes and goes while the page is in use, so it has a place in the masthead, where it covers nothing. */
export function NoSignal() {
  const { session } = usePage();
  const [, gist, advice] = /^(No signal|)(.*)$/s.exec(session.problem.value?.message ?? '') ?? [];
  return (
    <span class="no-signal" role="alert" data-testid="problem" title={gist + advice}>
      <b>{gist}</b>
      <span>{advice}</span>
    </span>
  );
}

/** In every view, for as long as the session is open: paused, the microphone is still on. */
export function ListeningMark() {
  const { session } = usePage();
  const [state, source] = [session.state.value, session.source.value];
  if (state === 'idle') return null;
  const words = state === 'paused' && source !== 'microphone' ? 'Sound paused' : SOURCE_WORDS[source];
  const stop = () => {
    // This button is about to go, and the keyboard's focus would go with it.
    document.querySelector<HTMLElement>('.masthead [aria-current]')?.focus({ preventScroll: true });
    session.stop();
  };
  return (
    <div class="listening-mark" data-testid="listening" data-has-signal={!session.hasNoSignal.value}>
      <Icon name={source === 'microphone' ? 'microphone' : 'speaker'} />
      {session.hasNoSignal.value ? <NoSignal /> : <span class="listening-words">{words}</span>}
      <button type="button" aria-label="Stop listening" onClick={singleClick(stop)}>
        Stop
      </button>
    </div>
  );
}

// A take's pitch was tracked as if one voice were all there is. With a band in it, it is better opened as a song.

import { proxy } from 'comlink';
import { useEffect, useState } from 'preact/hooks';
import { inWorker } from '../../../files/in-worker.ts';
import { fileNameFor, type Take, wavOf } from '../../../storage/take.ts';
import { usePage, useStateOf } from '../../../ui/use-page.ts';
import { modelIdIn, queryFor, songModelId, takeModelId } from './models.ts';
import { createPracticeState } from './state.ts';

/** So much of a take's middle is enough to tell, and takes only a moment. */
const EXCERPT_SECONDS = 45;

async function hasBand({ audio, sampleRate, durationSeconds }: Take, signal: AbortSignal): Promise<boolean> {
  if (sampleRate === 0) return false;
  const first = Math.round((Math.max(0, durationSeconds - EXCERPT_SECONDS) / 2) * sampleRate);
  const excerpt = wavOf({ audio: audio.slice(2 * first, 2 * (first + EXCERPT_SECONDS * sampleRate)), sampleRate });
  const ignoreProgress = proxy(() => {});
  return (await inWorker((tasks) => tasks.findMelody(excerpt, ignoreProgress), signal)).hasBand;
}

export function SingerInTake({ takeId }: { takeId: string }) {
  const { library, router } = usePage();
  const practice = useStateOf(createPracticeState);
  const [withBand, setWithBand] = useState<Take>();
  const modelId = takeModelId(takeId);

  async function findSinger(take: Take): Promise<void> {
    const id = await practice.openSong(take.name, () => [new File([wavOf(take)], fileNameFor(take.name, 'wav'))]);
    const isShown = router.currentView.peek().name === 'sing' && modelIdIn(practice, router.query.peek()) === modelId;
    if (id && isShown) router.replaceQuery(queryFor(songModelId(id)));
  }

  useEffect(() => {
    const lifetime = new AbortController();
    async function listen(): Promise<void> {
      const take = await library.loadTake(takeId);
      if (!(await hasBand(take, lifetime.signal))) return;
      setWithBand(take);
      // Someone who has corrected the take, or has results for it, means to practise it as it is.
      const isInUse =
        take.whole.edits?.corrections.length ||
        practice.results.items.peek().some((result) => result.modelId === modelId);
      if (!isInUse && !practice.opening.peek()) await findSinger(take);
    }
    // The lesson reports a take that cannot be loaded, and one that cannot be checked is practised as it is.
    listen().catch(() => {});
    return () => lifetime.abort();
  }, []);

  if (!withBand || practice.opening.value) return null;
  return (
    <div class="practice-pair">
      <p class="small practice-by-ear">A band plays in this take, so some of these notes are not the singer’s.</p>
      <button type="button" onClick={() => findSinger(withBand)}>
        Find the singer
      </button>
    </div>
  );
}

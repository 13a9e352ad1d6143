import './review.css';
import './side-cards.css';
import './stage.css';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { Notice } from '../../../ui/notice.tsx';
import { usePage, useStateOf } from '../../../ui/use-page.ts';
import { Corrector } from './corrector.ts';
import { Lesson } from './lesson.ts';
import { ModelCard } from './model-card.tsx';
import { loadModel, modelIdIn, queryFor, songOf } from './models.ts';
import { ProgressCard } from './progress-card.tsx';
import { ReviewCard } from './review-card.tsx';
import { LevelsCard, SetupCard, WordsCard } from './side-cards.tsx';
import { Stage } from './stage.tsx';
import { createPracticeState } from './state.ts';

/** While it loads, undefined, or the share of its recording that has been decoded. */
function useLesson(modelId: string): Lesson | Error | number | undefined {
  const page = usePage();
  const practice = useStateOf(createPracticeState);
  const [loaded, setLoaded] = useState<Lesson | Error | number>();
  const song = songOf(practice, modelId);
  useEffect(() => {
    let lesson: Lesson | undefined;
    const lifetime = new AbortController();
    const { signal } = lifetime;
    const onProgress = (share: number) => signal.aborted || lesson || setLoaded(share);
    setLoaded(undefined);
    loadModel(page.library, practice, modelId, { signal, onProgress }).then(
      (model) => {
        lesson = signal.aborted ? undefined : new Lesson(page, practice, model);
        if (lesson) setLoaded(lesson);
      },
      (error) => signal.aborted || setLoaded(error),
    );
    return () => {
      lifetime.abort();
      lesson?.dispose();
    };
  }, [modelId, song?.part, practice.fileOf(song?.files.audio) && song?.files.audio]);
  return loaded;
}

function Cards({ lesson }: { lesson: Lesson }) {
  const { songs } = useStateOf(createPracticeState);
  const corrector = useMemo(() => new Corrector(songs, lesson), [lesson]);
  return (
    <>
      <Stage {...{ lesson, corrector }} />
      <ReviewCard {...{ lesson, corrector }} />
      <div class="sing-side">
        <SetupCard lesson={lesson} />
        <LevelsCard music={lesson.music} />
        <WordsCard arrangement={lesson.arrangement} />
        <ProgressCard model={lesson.model} />
      </div>
    </>
  );
}

export default function Practice() {
  const { router } = usePage();
  const practice = useStateOf(createPracticeState);
  const modelId = modelIdIn(practice, router.query.value);
  const lesson = useLesson(modelId);
  // Back must find this model, and not whichever was practised last.
  useEffect(() => {
    if (router.query.peek() === 'practise') router.replaceQuery(queryFor(modelId));
  }, [router.query.value]);
  return (
    <>
      <ModelCard modelId={modelId} />
      {lesson instanceof Lesson ? (
        <Cards key={lesson} lesson={lesson} />
      ) : (
        <div class="card sing-stage">
          {lesson instanceof Error && <Notice tone="error">{lesson.message}</Notice>}
          {typeof lesson === 'number' && (
            <Notice>
              Loading the recording…
              <progress aria-label="Loading the recording" value={lesson} />
            </Notice>
          )}
        </div>
      )}
    </>
  );
}

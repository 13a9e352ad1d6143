import './practice.css';
import { useEffect, useState } from 'preact/hooks';
import { Notice } from '../../../ui/notice.tsx';
import { usePage, useStateOf } from '../../../ui/use-page.ts';
import { Lesson } from './lesson.ts';
import { ModelCard } from './model-card.tsx';
import { loadModel, modelIdIn, queryFor, songOf } from './models.ts';
import { ReviewCard } from './review-card.tsx';
import { ProgressCard, SetupCard, WordsCard } from './side-cards.tsx';
import { Stage } from './stage.tsx';
import { createPracticeState } from './state.ts';

/** Undefined while it loads. */
function useLesson(modelId: string): Lesson | Error | undefined {
  const page = usePage();
  const { library } = page;
  const practice = useStateOf(createPracticeState);
  const [loaded, setLoaded] = useState<Lesson | Error>();
  useEffect(() => {
    let lesson: Lesson | undefined;
    let isWanted = true;
    setLoaded(undefined);
    loadModel(library, practice, modelId).then(
      (model) => {
        lesson = isWanted ? new Lesson(page, practice, model) : undefined;
        if (lesson) setLoaded(lesson);
      },
      (error) => isWanted && setLoaded(error),
    );
    return () => {
      isWanted = false;
      lesson?.dispose();
    };
  }, [modelId, songOf(practice, modelId)?.part]);
  return loaded;
}

function Cards({ lesson }: { lesson: Lesson }) {
  return (
    <>
      <Stage lesson={lesson} />
      <ReviewCard lesson={lesson} />
      <div class="sing-side">
        <SetupCard lesson={lesson} />
        <WordsCard model={lesson.model} />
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
        <div class="card sing-stage">{lesson && <Notice tone="error">{lesson.message}</Notice>}</div>
      )}
    </>
  );
}

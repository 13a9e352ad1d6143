import './practice.css';
import { useEffect, useState } from 'preact/hooks';
import { query, replaceQuery } from '../../../shell/router.ts';
import { Notice } from '../../../ui/notice.tsx';
import { Lesson } from './lesson.ts';
import { ModelCard } from './model-card.tsx';
import { loadModel, modelIdIn, queryFor, songOf } from './models.ts';
import { ReviewCard } from './review-card.tsx';
import { ProgressCard, SetupCard, WordsCard } from './side-cards.tsx';
import { Stage } from './stage.tsx';

/** Undefined while it loads. */
function useLesson(modelId: string): Lesson | Error | undefined {
  const [loaded, setLoaded] = useState<Lesson | Error>();
  useEffect(() => {
    let lesson: Lesson | undefined;
    let isWanted = true;
    setLoaded(undefined);
    loadModel(modelId).then(
      (model) => {
        lesson = isWanted ? new Lesson(model) : undefined;
        if (lesson) setLoaded(lesson);
      },
      (error) => isWanted && setLoaded(error),
    );
    return () => {
      isWanted = false;
      lesson?.dispose();
    };
  }, [modelId, songOf(modelId)?.part]);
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
  const modelId = modelIdIn(query.value);
  const lesson = useLesson(modelId);
  // Back must find this model, and not whichever was practised last.
  useEffect(() => {
    if (query.peek() === 'practise') replaceQuery(queryFor(modelId));
  }, [query.value]);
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

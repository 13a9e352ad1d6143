import { useLayoutEffect, useRef } from 'preact/hooks';
import { useStateOf } from '../../../ui/use-page.ts';
import { LESSONS, WELCOME } from '../model/lessons.ts';
import { LESSON_NAMES, type LessonName } from '../model/state.ts';
import { createLearn } from '../state.ts';
import { OwnFigures } from './own-figures.tsx';
import { Review } from './review.tsx';
import { Task } from './task.tsx';

/** Numbers alone, or with `titled` a table of contents. */
function Steps({ titled }: { titled: boolean }) {
  const { lab, predictions, openLesson } = useStateOf(createLearn);
  return (
    <nav class={titled ? 'learn-contents' : 'learn-steps'} aria-label="Lessons">
      {LESSON_NAMES.map((name, i) => (
        <button
          key={name}
          type="button"
          title={LESSONS[name].title}
          aria-label={`Lesson ${i + 1}: ${LESSONS[name].title}`}
          aria-current={name === lab.lesson ? 'step' : undefined}
          data-done={predictions.value[name]?.isAnswered}
          onClick={() => openLesson(name)}
        >
          <span>{i + 1}</span>
          {titled && LESSONS[name].title}
        </button>
      ))}
    </nav>
  );
}

function Prediction({ name }: { name: LessonName }) {
  const { predictions, lab, predict } = useStateOf(createLearn);
  const { prediction, notice, ownNotice, offers } = LESSONS[name];
  const { choice, isAnswered } = predictions.value[name] ?? {};
  const answer = useRef<HTMLDivElement>(null);
  const wasAnswered = useRef(isAnswered);
  // The button that was pressed has gone, so the focus goes to what it showed.
  useLayoutEffect(() => {
    if (isAnswered && !wasAnswered.current) answer.current?.focus({ preventScroll: true });
    wasAnswered.current = isAnswered;
  }, [isAnswered]);
  const question = (
    <>
      <b>Predict.</b> {prediction.question}
    </>
  );
  if (isAnswered) {
    const isRight = choice === prediction.right;
    const isOwn = lab.source !== 'voice';
    return (
      <div class="learn-prediction">
        <p>{question}</p>
        <div ref={answer} class="learn-answer" tabIndex={-1} data-right={isRight} data-testid="answer">
          <p>
            {isOwn && !offers?.includes('own-voice') && 'With the synthetic voice: '}
            <b>{prediction.right}.</b> {isRight ? 'You were right.' : `You said “${choice}”.`}
          </p>
          <p>
            {isOwn ? (
              <>
                {ownNotice} <OwnFigures name={name} />
              </>
            ) : (
              notice
            )}
          </p>
        </div>
      </div>
    );
  }
  return (
    <fieldset class="learn-prediction">
      <legend>{question}</legend>
      {prediction.choices.map((each) => (
        <button key={each} type="button" aria-pressed={each === choice} onClick={() => predict(name, each)}>
          {each}
        </button>
      ))}
      {choice && (
        <p class="learn-reveal">
          <span class="muted">Try it, then</span>
          <button type="button" onClick={() => predict(name, choice, true)}>
            Show the answer
          </button>
        </p>
      )}
    </fieldset>
  );
}

function Turner() {
  const { lessonAt, lab, openLesson, predictions } = useStateOf(createLearn);
  const [before, next] = [lessonAt(-1), lessonAt(1)];
  const words = lab.lesson === 'none' ? 'Start lesson 1' : next ? 'Next' : 'Explore freely';
  return (
    <div class="learn-turner">
      {lab.lesson !== 'none' && (
        <button type="button" title="Page Up" disabled={!before} onClick={() => before && openLesson(before)}>
          Back
        </button>
      )}
      {lab.lesson === 'none' ? Object.keys(predictions.value).length > 0 && <Review /> : !next && <Review />}
      <button
        key="next"
        type="button"
        class="primary"
        title="Page Down"
        aria-label={lab.lesson !== 'none' && next ? `Next: ${LESSONS[next].title}` : undefined}
        onClick={() => openLesson(next ?? 'none')}
      >
        {words} <span aria-hidden="true">→</span>
      </button>
    </div>
  );
}

export function LessonCard() {
  const { lab, isFocused, setLab } = useStateOf(createLearn);
  const name = lab.lesson;
  const { title, idea } = name === 'none' ? WELCOME : LESSONS[name];
  const isWelcome = name === 'none' && isFocused.value;
  if (name === 'none' && !isWelcome) {
    return (
      <section class="card learn-lesson" aria-labelledby="lesson-heading">
        <h2 id="lesson-heading" class="field-label">
          Lessons
        </h2>
        <Steps titled={false} />
      </section>
    );
  }
  return (
    <>
      <section class="card learn-lesson" aria-labelledby="lesson-heading">
        {!isWelcome && <Steps titled={false} />}
        <div key="prose" class="learn-prose" aria-live="polite">
          <h2 id="lesson-heading">{title}</h2>
          <p>{idea}</p>
        </div>
        {isWelcome && <Turner />}
        {isWelcome && <Steps titled />}
        {isWelcome && (
          <button type="button" class="learn-link" onClick={() => setLab({ panel: 'code' })}>
            Or write your own detector
          </button>
        )}
        {name !== 'none' && <Prediction key={name} name={name} />}
        {name !== 'none' && !isFocused.value && <Task />}
      </section>
      {!isWelcome && <Turner />}
    </>
  );
}

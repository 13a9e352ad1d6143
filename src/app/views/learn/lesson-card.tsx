import { Control } from './control.tsx';
import { LESSONS, lessonState } from './model/lessons.ts';
import { type LabState, LESSON_NAMES } from './model/state.ts';
import { chooseSource } from './source.ts';
import { lab, setLab } from './store.ts';

function openLesson(lesson: LabState['lesson']): void {
  chooseSource('voice');
  setLab({ ...lessonState(lesson), projector: lab.projector });
}

export function LessonCard() {
  const name = lab.lesson;
  const index = name === 'none' ? -1 : LESSON_NAMES.indexOf(name);
  const lesson = name === 'none' ? undefined : LESSONS[name];
  const next = LESSON_NAMES.at(index + 1) ?? 'none';
  const nextWords = next === 'none' ? 'Explore freely' : `Next: ${LESSONS[next].title}`;
  return (
    <section class="card learn-lesson" aria-labelledby="lesson-heading">
      <nav class="learn-steps" aria-label="Lessons">
        {LESSON_NAMES.map((each, i) => (
          <button
            key={each}
            type="button"
            title={LESSONS[each].title}
            aria-label={`Lesson ${i + 1}: ${LESSONS[each].title}`}
            aria-current={i === index ? 'step' : undefined}
            onClick={() => openLesson(each)}
          >
            {i + 1}
          </button>
        ))}
      </nav>
      <div class="learn-prose" aria-live="polite">
        <h2 id="lesson-heading">{lesson?.title ?? 'How does a machine hear pitch?'}</h2>
        <p>
          {lesson?.idea ??
            'It slides a short frame of sound over a copy of itself, and looks for the shift at which the two match. Drag the copy yourself, or take eight short lessons: about ten minutes in all.'}
        </p>
      </div>
      {lesson && (
        <>
          <div class="learn-task">
            <p>
              <b>Try it.</b> {lesson.task}
            </p>
            {lesson.controls.map((control) => (
              <Control key={control} name={control} />
            ))}
          </div>
          <details key={name} class="learn-notice">
            <summary>What to notice</summary>
            <p>{lesson.notice}</p>
          </details>
        </>
      )}
      <button type="button" class={lesson ? '' : 'primary'} onClick={() => openLesson(next)}>
        {lesson ? nextWords : 'Start the lessons'}
      </button>
    </section>
  );
}

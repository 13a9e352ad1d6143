import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useStateOf } from '../../../ui/use-page.ts';
import { LESSONS } from '../model/lessons.ts';
import { LESSON_NAMES, type LessonName } from '../model/state.ts';
import { createLearn } from '../state.ts';

/** An answer that has not been asked for is not given away. */
function Outcome({ name }: { name: LessonName }) {
  const { predictions } = useStateOf(createLearn);
  const { choice, isAnswered } = predictions.value[name] ?? {};
  const { right } = LESSONS[name].prediction;
  if (choice === undefined) return <span class="muted">No prediction yet.</span>;
  if (!isAnswered) return <span>You said “{choice}”. The lesson has the answer.</span>;
  return (
    <span class="learn-verdict" data-right={choice === right}>
      {choice === right ? `✓ ${right}` : `✗ You said “${choice}”. The answer: ${right}`}
    </span>
  );
}

function Predictions({ onClose }: { onClose: () => void }) {
  const { predictions, openLesson } = useStateOf(createLearn);
  const [forgotten, setForgotten] = useState<typeof predictions.value>();
  const headingId = useId();
  const answered = LESSON_NAMES.filter((name) => predictions.value[name]?.isAnswered);
  const right = answered.filter((name) => predictions.value[name]?.choice === LESSONS[name].prediction.right);
  const forgetOrUndo = () => {
    setForgotten(forgotten ? undefined : predictions.peek());
    predictions.value = forgotten ?? {};
  };
  const open = (name: LessonName) => {
    onClose();
    openLesson(name);
  };
  return (
    <div class="stack">
      <div class="learn-review-head">
        <h2 id={headingId}>Your predictions</h2>
        <p role="status">
          {answered.length} of {LESSON_NAMES.length} answered, {right.length} right
        </p>
        <button type="button" onClick={onClose}>
          Close
        </button>
      </div>
      <ol class="learn-claims" aria-labelledby={headingId}>
        {LESSON_NAMES.map((name) => (
          <li key={name}>
            <button type="button" class="learn-link" onClick={() => open(name)}>
              {LESSONS[name].title}
            </button>{' '}
            {LESSONS[name].prediction.question} <Outcome name={name} />
          </li>
        ))}
      </ol>
      <div class="row">
        <button type="button" onClick={forgetOrUndo}>
          {forgotten ? 'Undo' : 'Forget my predictions'}
        </button>
      </div>
    </div>
  );
}

/** A button that shows every prediction beside its answer. */
export function Review() {
  const dialog = useRef<HTMLDialogElement>(null);
  const [isOpen, setOpen] = useState(false);
  useLayoutEffect(() => {
    if (isOpen) dialog.current?.showModal();
  }, [isOpen]);
  return (
    <>
      <button type="button" aria-label="Review your predictions" onClick={() => setOpen(true)}>
        Review
      </button>
      {isOpen && (
        <dialog ref={dialog} class="learn-review" aria-label="Your predictions" onClose={() => setOpen(false)}>
          <Predictions onClose={() => dialog.current?.close()} />
        </dialog>
      )}
    </>
  );
}

import { Icon } from '../../../ui/icon.tsx';
import { usePage, useStateOf } from '../../../ui/use-page.ts';
import { Control } from '../control.tsx';
import { ListenButton } from '../listen-button.tsx';
import { LESSONS, WELCOME } from '../model/lessons.ts';
import { SweepButton } from '../panels/lag-panel.tsx';
import { FreezeButton } from '../sound-card.tsx';
import { createLearn } from '../state.ts';

function OwnVoice() {
  const { session } = usePage();
  const { chooseSource, lab } = useStateOf(createLearn);
  const listen = () => {
    chooseSource('microphone');
    void session.start('microphone');
  };
  if (lab.source === 'microphone') {
    return (
      <div class="row">
        <FreezeButton />
        <button type="button" onClick={() => chooseSource('voice')}>
          Synthetic
        </button>
      </div>
    );
  }
  return (
    <button type="button" onClick={listen}>
      <Icon name="microphone" />
      Use my voice
    </button>
  );
}

/** What to try, with its controls. The buttons for sound are here only while the whole lab's are hidden. */
export function Task() {
  const { lab, isFocused } = useStateOf(createLearn);
  const { task, ownTask = task, controls, offers = [] } = lab.lesson === 'none' ? WELCOME : LESSONS[lab.lesson];
  const buttons = isFocused.value && (
    <>
      {controls.includes('lag') && <SweepButton />}
      {offers.includes('listen') && <ListenButton />}
      {offers.includes('own-voice') && <OwnVoice />}
    </>
  );
  return (
    <div class="learn-task" data-testid="task">
      <p>
        <b>Try it.</b> {lab.source === 'voice' ? task : ownTask}
      </p>
      <div class="learn-task-controls">
        {controls.map((control) => (
          <Control key={control} name={control} />
        ))}
        {buttons}
      </div>
    </div>
  );
}

import './tones.css';
import { useEffect } from 'preact/hooks';
import { readText } from '../../../formats/text.ts';
import { checkToneModelSize, readToneModel } from '../../../formats/tone-model.ts';
import type { Page } from '../../page.ts';
import { InputMeter, SessionControls } from '../../session/controls.tsx';
import type { Router } from '../../shell/router.ts';
import { Segmented, Select } from '../../ui/fields.tsx';
import { FileButton } from '../../ui/file-button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { usePage, useStateOf } from '../../ui/use-page.ts';
import { Imitate } from './imitate.tsx';
import type { Languages } from './library.ts';
import { createLanguages } from './library.ts';
import type { Messages } from './messages.tsx';
import { createMessages, Message } from './messages.tsx';
import { Practice } from './practice.tsx';
import { fromSaved } from './tone-set.ts';
import { Training } from './training.tsx';
import { Words } from './words.tsx';

const ACTIVITIES = [
  ['', 'Practise'],
  ['words', 'Words'],
  ['imitate', 'Imitate'],
  ['train', 'Train'],
] as const;

async function loadModel({ tell }: Messages, { addSet }: Languages, [file]: File[]): Promise<void> {
  try {
    checkToneModelSize(file.size);
    const saved = readToneModel(await readText(file));
    tell('info', `Loaded the model as ${addSet(fromSaved(saved))}.`);
  } catch (error) {
    tell('error', `${file.name}: ${(error as Error).message}`);
  }
}

function addLanguage(router: Router, { addSet }: Languages): void {
  addSet({ name: 'My language', tones: [{ label: '1' }, { label: '2' }], examples: [], usesHeight: true });
  router.replaceQuery('train');
}

export const prepare = (page: Page) => page.stateOf(createLanguages).setsRead;

export default function TonesView() {
  const { drone, router } = usePage();
  const languages = useStateOf(createLanguages);
  const { chosenSet, toneSets, chosenId } = languages;
  const messages = useStateOf(createMessages);
  const { clearMessage } = messages;
  const set = chosenSet.value;
  const activities = ACTIVITIES.filter(([name]) => name !== 'words' || set.id === 'mandarin');
  const [activity] = activities.find(([name]) => name === router.query.value) ?? activities[0];
  useEffect(() => clearMessage, []);
  return (
    <>
      <section class="card tones-bar" aria-label="Language and input">
        <Select
          label="Language"
          value={set.id}
          choices={toneSets.value.map(({ id, name }) => [id, name])}
          onChange={(id) => (chosenId.value = id)}
        />
        <Segmented label="Activity" value={activity} choices={activities} onChange={router.replaceQuery} />
        {(activity === '' || activity === 'train') && (
          <div class="row">
            <button type="button" onClick={() => addLanguage(router, languages)}>
              New language
            </button>
            <FileButton
              label="Load a model"
              accept=".json,application/json"
              onFiles={(files) => loadModel(messages, languages, files)}
            />
          </div>
        )}
        <div class="tones-input">
          <InputMeter />
          <SessionControls synthetic={false} />
        </div>
      </section>
      {drone.isOn.value && <Notice>Nothing is judged while the drone sounds.</Notice>}
      {activity === '' && <Practice set={set} onTrain={() => router.replaceQuery('train')} />}
      {activity === 'words' && <Words />}
      {activity === 'imitate' && <Imitate />}
      {activity === 'train' && <Training key={set.id} set={set} />}
      <Message />
    </>
  );
}

import './takes.css';
import { useComputed } from '@preact/signals';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Tier } from '../../../contour/measure.ts';
import { READABLE_FORMATS } from '../../../formats/audio/sniff.ts';
import type { Importer } from '../../files/importer.ts';
import { createImporter } from '../../files/importer.ts';
import { createLiveContour } from '../../plot/live-timeline.ts';
import { PitchTimeline } from '../../plot/pitch-timeline.tsx';
import { InputMeter } from '../../session/controls.tsx';
import type { Router } from '../../shell/router.ts';
import { Select } from '../../ui/fields.tsx';
import { FileButton } from '../../ui/file-button.tsx';
import { Icon } from '../../ui/icon.tsx';
import { Notice } from '../../ui/notice.tsx';
import { RecordButton } from '../../ui/record-button.tsx';
import { useFileDrop } from '../../ui/use-file-drop.ts';
import { usePage, useStateOf } from '../../ui/use-page.ts';
import { Editor } from './editor.tsx';
import { ImportProgress, Messages } from './messages.tsx';
import { OpenTake } from './open-take.ts';
import type { TakesState } from './state.ts';
import { createTakesState } from './state.ts';
import { TakeList } from './take-list.tsx';

const CHANNELS = [
  ['', 'All, mixed'],
  ['1', '1 (left)'],
  ['2', '2 (right)'],
  ...['3', '4', '5', '6', '7', '8'].map((number) => [number, number] as const),
] as const;

const showTake = (router: Router, id: string) =>
  router.currentView.peek().name === 'takes' && router.navigate('takes', `id=${id}`);

function openFiles(
  router: Router,
  { opened, openTool, channel }: TakesState,
  { importFiles }: Importer,
  files: File[],
): void {
  const open = opened.shown;
  function label(tiers: Tier[]) {
    open?.addTiers(tiers);
    openTool.value = 'labels';
  }
  // The take that is shown stays, though newer ones arrive above it in the list.
  const pin = (id: string) =>
    router.currentView.peek().name === 'takes' && !router.query.peek() && router.replaceQuery(`id=${id}`);
  const onOpened = (id: string, isAlone: boolean) =>
    isAlone && opened.shown?.typedName.peek() === undefined ? showTake(router, id) : pin(id);
  if (open) pin(open.take.id);
  importFiles(files, Number(channel.value) || undefined, onOpened, open && label);
}

function StoredTake({ id, onDeleted }: { id: string; onDeleted: () => void }) {
  const { loudspeaker, library, takeChanges } = usePage();
  const { opened } = useStateOf(createTakesState);
  const info = library.takes.value.find((take) => take.id === id);
  const isCurrent = opened.last?.take.id === id && opened.last.take.durationSeconds === info?.durationSeconds;
  const [loaded, setLoaded] = useState<OpenTake | Error | undefined>(isCurrent ? opened.last : undefined);
  useEffect(() => {
    if (isCurrent) return setLoaded(opened.last);
    let isWanted = true;
    library.loadTake(id).then(
      (take) => {
        if (!isWanted) return;
        opened.last = new OpenTake(loudspeaker, takeChanges, take);
        setLoaded(opened.last);
      },
      (error) => isWanted && setLoaded(error),
    );
    return () => {
      isWanted = false;
    };
    // Another tab may delete the take, put it back, or finish recording it.
  }, [id, info?.isFinished]);
  useLayoutEffect(() => {
    opened.shown = loaded instanceof OpenTake ? loaded : undefined;
    return () => {
      opened.shown = undefined;
    };
  }, [loaded]);
  if (loaded instanceof Error) return <Notice tone="error">{loaded.message}</Notice>;
  if (!loaded) return <p class="card empty takes-blank">Opening…</p>;
  return <Editor key={loaded} open={loaded} name={info?.name ?? loaded.take.name} onDeleted={onDeleted} />;
}

function RecordingCard() {
  const { session } = usePage();
  const { recordingTimeline, axisUnit } = useStateOf(createTakesState);
  const liveContour = useStateOf(createLiveContour);
  return (
    <section class="card stack takes-recording" aria-labelledby="takes-recording-heading">
      <h2 id="takes-recording-heading">{session.state.value === 'paused' ? 'Recording paused' : 'Recording'}</h2>
      <PitchTimeline timeline={recordingTimeline} layers={[liveContour]} unit={axisUnit.value} />
      <InputMeter />
    </section>
  );
}

function Invitation() {
  return (
    <div class="card empty takes-blank">
      <Icon name="microphone" />
      <h2>Record a take, or drop a file here</h2>
      <p>Then play it, label and measure any part, correct the contour, and export it.</p>
      <p class="small">
        {READABLE_FORMATS}, up to two hours long; or JSON exported from here. A TextGrid can come with its recording.
      </p>
    </div>
  );
}

export default function TakesView() {
  const { bin, recorder, router, library } = usePage();
  const takesState = useStateOf(createTakesState);
  const { channel } = takesState;
  const importer = useStateOf(createImporter);
  const isDropping = useFileDrop(({ files }) => openFiles(router, takesState, importer, [...files]));
  const actions = useRef<HTMLElement>(null);
  const main = useRef<HTMLDivElement>(null);
  const recordingId = useComputed(() => recorder.recording.value?.id).value;
  const listed = library.takes.value.filter(({ id }) => id !== recordingId);
  const askedId = new URLSearchParams(router.query.value).get('id');
  const openId = library.isListRead.value ? (askedId ?? listed[0]?.id) : undefined;
  useEffect(() => {
    void library.refreshTakes();
    // This erases what has waited its time in the bin, even if Settings is never opened.
    void bin.refreshBin();
  }, []);
  // When a recording ends, its take is the one to show.
  const wasRecording = useRef(recordingId);
  useEffect(() => {
    const ended = wasRecording.current;
    if (!recordingId && ended && library.takes.value.some(({ id }) => id === ended)) showTake(router, ended);
    wasRecording.current = recordingId;
  }, [recordingId]);

  function afterDeleting() {
    router.replaceQuery('');
    actions.current?.querySelector('button')?.focus();
  }

  /** On a phone the list lies below the take. */
  function reveal() {
    if (main.current && main.current.getBoundingClientRect().top < 0) main.current.scrollIntoView();
  }

  return (
    <>
      <Messages />
      <div class="takes" data-dropping={isDropping}>
        <section class="card takes-actions" aria-label="New take" ref={actions}>
          <RecordButton primary />
          <FileButton label="Open file" multiple onFiles={(files) => openFiles(router, takesState, importer, files)} />
          <details>
            <summary class="small muted">
              {channel.value ? `Files: channel ${channel.value} only` : 'Files: all channels'}
            </summary>
            <Select
              label="Channel"
              value={channel.value}
              choices={CHANNELS}
              onChange={(next) => (channel.value = next)}
            />
          </details>
          <ImportProgress />
        </section>
        <div class="stack takes-main" ref={main}>
          {recordingId && <RecordingCard />}
          {!recordingId && openId && <StoredTake key={openId} id={openId} onDeleted={afterDeleting} />}
          {!recordingId && !openId && <Invitation />}
        </div>
        <div class="stack takes-side">
          <TakeList listed={listed} openId={recordingId ? undefined : openId} onOpen={reveal} />
        </div>
      </div>
    </>
  );
}

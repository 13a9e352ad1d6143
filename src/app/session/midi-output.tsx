// Sends the live notes to a synthesiser or a sequencer. The browser is asked for MIDI only when the user asks.
import { effect, signal } from '@preact/signals';
import type { Page } from '../page.ts';
import { Select, Switch } from '../ui/fields.tsx';
import { useStateOf } from '../ui/use-page.ts';

function createMidiOutput({ tuning, session }: Page) {
  /** Undefined until the browser has given access. */
  const outputs = signal<MIDIOutput[] | undefined>(undefined);
  const chosenId = signal('');
  const bends = signal(false);
  const problem = signal('');

  async function connect(): Promise<void> {
    const [{ midiNotes }, access] = await Promise.all([import('./midi-notes.ts'), navigator.requestMIDIAccess()]);
    if (outputs.value) return;
    const list = () => {
      const present = [...access.outputs.values()].filter(({ state }) => state !== 'disconnected');
      // Opening a port is a change of state too, and must not cut its first note short.
      if (present.map(({ id }) => id).join() !== outputs.value?.map(({ id }) => id).join()) outputs.value = present;
    };
    access.onstatechange = list;
    list();
    chosenId.value = outputs.peek()?.[0]?.id ?? '';
    effect(() => {
      const output = outputs.value?.find(({ id }) => id === chosenId.value);
      if (!output || session.state.value !== 'running') return;
      const send = (message: number[]) => output.state === 'disconnected' || output.send(message);
      const notes = midiNotes(send, { a4Hz: tuning.a4Hz.value, bends: bends.value });
      const unsubscribe = session.onFrame(notes.add);
      addEventListener('pagehide', notes.finish);
      return () => {
        unsubscribe();
        removeEventListener('pagehide', notes.finish);
        notes.finish();
      };
    });
  }

  return { outputs, chosenId, bends, problem, connect };
}

/** Firefox's own message speaks of the add-on, even where it refuses because it has found no device. */
const describeRefusal = ({ message }: Error): string =>
  /add-on/.test(message)
    ? 'Firefox offers MIDI only while a device is connected. Connect one, try again, and accept the add-on that it offers.'
    : 'MIDI is not available. Allow it in this site’s permissions, then try again.';

/** Shows nothing in a browser without Web MIDI. */
export function MidiOutputChoice() {
  const { connect, problem, outputs, chosenId, bends } = useStateOf(createMidiOutput);
  if (!('requestMIDIAccess' in navigator)) return null;
  const ask = () => connect().catch((error) => (problem.value = describeRefusal(error)));
  if (!outputs.value) {
    return (
      <div class="field">
        <button type="button" onClick={ask}>
          Send notes to MIDI
        </button>
        {problem.value && (
          <p class="small danger" role="alert">
            {problem.value}
          </p>
        )}
      </div>
    );
  }
  const ports = outputs.value.map(({ id, name }) => [id, name ?? id] as const);
  const isSending = ports.some(([id]) => id === chosenId.value);
  return (
    <div class="field">
      <Select
        label="MIDI output"
        value={isSending ? chosenId.value : ''}
        choices={[['', 'Off'], ...ports]}
        onChange={(id) => (chosenId.value = id)}
      />
      {isSending && (
        <Switch label="Follow the pitch with pitch bend" value={bends.value} onChange={(on) => (bends.value = on)} />
      )}
      <p class="small muted">
        {ports.length === 0
          ? 'No MIDI output was found. Plug one in, or start a virtual port.'
          : 'Notes go out on channel 1 while the microphone runs.'}
      </p>
    </div>
  );
}

/** @jsxImportSource preact */
// For React, remove the line above and import the hooks from 'react'.
import { noteOf } from 'etapitch';
import { trackMicrophone } from 'etapitch/web';
import { useEffect, useRef, useState } from 'preact/hooks';

const nameOf = (midi) => noteOf(440 * 2 ** ((midi - 69) / 12)).name;

export function SungNotes() {
  const lifetime = useRef();
  const [isListening, setListening] = useState(false);
  const [status, setStatus] = useState('');
  const [notes, setNotes] = useState([]);

  // Aborting releases the microphone, even if the component goes while the permission prompt is open.
  useEffect(() => () => lifetime.current?.abort(), []);

  function stop(problem) {
    lifetime.current.abort();
    setListening(false);
    setStatus(problem?.message ?? '');
  }

  function listen() {
    lifetime.current = new AbortController();
    const { signal } = lifetime.current;
    setListening(true);
    setNotes([]);
    trackMicrophone({
      signal,
      onNoteStart: ({ midi }) => setStatus(nameOf(midi)),
      onNoteEnd: (note) => setNotes((earlier) => [...earlier.slice(-19), note]),
      onError: stop,
    }).catch((problem) => signal.aborted || stop(problem));
  }

  return (
    <section>
      <button type="button" onClick={isListening ? () => stop() : listen}>
        {isListening ? 'Stop' : 'Listen'}
      </button>
      <p role="status">{status}</p>
      <ol>
        {notes.map(({ start, end, midi, cents }) => (
          <li key={start}>
            {nameOf(midi)}, {(end - start).toFixed(2)} s, {Math.round(cents)} cents
          </li>
        ))}
      </ol>
    </section>
  );
}

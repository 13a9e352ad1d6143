// A singing game: the notes of a song scroll past, your voice draws a line over them, and you get a mark at the end.
import { compareMelody } from 'etapitch';
import { readSong } from 'etapitch/files';
import { trackMicrophone } from 'etapitch/web';

const LEAD_IN_SECONDS = 2;
const PIXELS_PER_SECOND = 140;
const NOW_X = 200;
const QUIET_DB = -55;
const COLOURS = { right: '#3ecf8e', flat: '#f5a742', sharp: '#f5a742', missed: '#59627a', waiting: '#7aa2f7' };

const [canvas, output, button, input] = ['canvas', 'output', 'button', 'input'].map((tag) =>
  document.querySelector(tag),
);
const pen = canvas.getContext('2d');

let melody = {
  notes: [60, 62, 64, 60, 64, 65, 67].map((midi, i) => ({ start: 0.7 * i, end: 0.7 * i + 0.6, midi })),
};

/** Draws the song as it stands at `now`. Frames and notes are both on the song's clock. */
function draw(now, notes, frames = []) {
  const pitches = notes.map(({ midi }) => midi);
  const [low, high] = [Math.min(...pitches) - 4, Math.max(...pitches) + 3];
  const x = (time) => NOW_X + (time - now) * PIXELS_PER_SECOND;
  const y = (midi) => (canvas.height * (high - midi)) / (high - low);
  pen.clearRect(0, 0, canvas.width, canvas.height);
  for (const { start, end, midi, verdict = 'waiting' } of notes) {
    pen.fillStyle = COLOURS[verdict];
    pen.fillRect(x(start), y(midi) - 8, x(end) - x(start) - 2, 16);
  }
  pen.fillStyle = 'white';
  pen.font = '20px system-ui';
  pen.fillRect(NOW_X, 0, 1, canvas.height);
  for (const { time, text } of melody.lyrics ?? []) pen.fillText(text.trim(), x(time), canvas.height - 12);
  for (const { time, steadyF0 } of frames.slice(-600)) {
    if (steadyF0 === 0) continue;
    // Any octave will do, so the voice is drawn in the one nearest to the note.
    const sung = 69 + 12 * Math.log2(steadyF0 / 440);
    const { midi } = notes.findLast(({ start }) => start <= time) ?? notes[0];
    pen.fillRect(x(time) - 2, y(sung + 12 * Math.round((midi - sung) / 12)) - 2, 4, 4);
  }
}

function playNote(context, midi) {
  const oscillator = new OscillatorNode(context, { type: 'triangle', frequency: 440 * 2 ** ((midi - 69) / 12) });
  oscillator.connect(new GainNode(context, { gain: 0.2 })).connect(context.destination);
  oscillator.start();
  oscillator.stop(context.currentTime + LEAD_IN_SECONDS / 2);
}

async function playRound() {
  const { notes } = melody;
  const frames = [];
  let problem;
  const tracking = await trackMicrophone({
    onFrame: (frame) => frames.push(frame.levelDb > QUIET_DB ? frame : { ...frame, f0: 0, steadyF0: 0 }),
    onError: (error) => (problem = error),
  });
  const { context } = tracking;
  // The context's clock joins what is played to what is heard.
  const songStart = context.currentTime + LEAD_IN_SECONDS - notes[0].start;
  const inSongTime = (frame) => ({ ...frame, time: tracking.contextTimeOf(frame.time) - songStart });
  playNote(context, notes[0].midi);
  output.value = 'Sing!';
  while (context.currentTime - songStart < notes.at(-1).end + 0.3) {
    if (problem) throw problem;
    draw(context.currentTime - songStart, notes, frames.slice(-200).map(inSongTime));
    await new Promise(requestAnimationFrame);
  }
  tracking.stop();

  // The first note was played during the lead-in, so that earns nothing.
  const sung = frames.map(inSongTime).filter(({ time }) => time >= notes[0].start);
  const result = compareMelody(melody, sung, { sameKey: true, sameTime: true });
  const right = result.notes.filter(({ verdict }) => verdict === 'right').length;
  draw(Math.max(notes[0].start + 1, notes.at(-1).end - 4), result.notes, sung);
  output.value = `${right} of ${notes.length} notes were in tune. Your mark is ${Math.round(100 * result.mark)}%.`;
}

async function openSong() {
  if (input.files.length === 0) return;
  const { title = input.files[0].name, parts, melodyPart } = await readSong(input.files[0]);
  melody = parts[melodyPart];
  draw(melody.notes[0].start, melody.notes);
  output.value = `Press Sing to try ${title}.`;
}

/** The library's errors say what to do, so they are shown as they are. */
const showingErrors = (task) => async () => {
  button.disabled = input.disabled = true;
  await task().catch((error) => (output.value = error.message));
  button.disabled = input.disabled = false;
};

button.onclick = showingErrors(playRound);
input.onchange = showingErrors(openSong);
draw(0, melody.notes);

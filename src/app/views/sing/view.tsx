import './sing.css';
import { useEffect } from 'preact/hooks';
import { InputMeter, SessionControls } from '../../session/controls.tsx';
import { ContourCard } from './contour-card.tsx';
import { NotesCard } from './notes-card.tsx';
import { collectNotes } from './sung-notes.ts';
import { Tuner } from './tuner.tsx';
import { TuningCard } from './tuning-card.tsx';
import { VoiceFacts } from './voice-facts.tsx';

export default function SingView() {
  useEffect(collectNotes, []);
  return (
    <div class="sing">
      <section class="card sing-top" aria-labelledby="sing-tuner-heading">
        <h2 id="sing-tuner-heading" class="visually-hidden">
          Tuner
        </h2>
        <Tuner />
        <SessionControls />
        <InputMeter />
        <VoiceFacts />
      </section>
      <ContourCard />
      <NotesCard />
      <TuningCard />
    </div>
  );
}

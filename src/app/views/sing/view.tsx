import './sing.css';
import type { ComponentType } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { InputMeter, SessionControls } from '../../session/controls.tsx';
import { Notice } from '../../ui/notice.tsx';
import { usePage } from '../../ui/use-page.ts';
import { ContourCard } from './contour-card.tsx';
import { NotesCard } from './notes-card.tsx';
import { Tuner } from './tuner.tsx';
import { TuningCard } from './tuning-card.tsx';
import { VoiceFacts } from './voice-facts.tsx';

function FreeSinging() {
  const { sung } = usePage();
  useEffect(sung.watch, []);
  return (
    <>
      <section class="card sing-top" aria-label="Tuner">
        <Tuner />
        <SessionControls />
        <InputMeter />
      </section>
      <ContourCard />
      <div class="sing-side">
        <VoiceFacts />
        <TuningCard />
      </div>
      <NotesCard />
    </>
  );
}

type Load = () => Promise<{ default: ComponentType }>;

const ON_DEMAND: Record<string, Load> = {
  practise: () => import('./practice/practice.tsx'),
  range: () => import('./practice/range-finder.tsx'),
  speaking: () => import('./speaking/speaking.tsx'),
};

const TABS = [
  { href: '#sing', label: 'Tuner', activities: ['tuner'] },
  { href: '#sing?practise', label: 'Practise', activities: ['practise', 'range'] },
  { href: '#sing?speaking', label: 'Speaking voice', activities: ['speaking'] },
];

function OnDemand({ load }: { load: Load }) {
  const [Content, setContent] = useState<ComponentType>();
  const [hasFailed, setFailed] = useState(false);
  useEffect(() => {
    load().then(
      (loaded) => setContent(() => loaded.default),
      () => setFailed(true),
    );
  }, []);
  if (hasFailed) return <Notice tone="error">This could not be shown. Check the connection, then reload.</Notice>;
  return Content ? <Content /> : null;
}

export default function SingView() {
  const { router } = usePage();
  const asked = new URLSearchParams(router.query.value);
  const activity = asked.has('take') ? 'practise' : (Object.keys(ON_DEMAND).find((name) => asked.has(name)) ?? 'tuner');
  return (
    <div class="sing" data-activity={activity}>
      <nav class="sing-tabs" aria-label="Activities">
        {TABS.map(({ href, label, activities }) => (
          <a key={href} href={href} aria-current={activities.includes(activity)}>
            {label}
          </a>
        ))}
      </nav>
      {activity === 'tuner' ? <FreeSinging /> : <OnDemand key={activity} load={ON_DEMAND[activity]} />}
    </div>
  );
}

import './demo.css';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { clamp } from '../../../dsp/units.ts';
import { Notice } from '../../ui/notice.tsx';
import { followPageKeys } from '../../ui/page-keys.ts';
import { usePage } from '../../ui/use-page.ts';
import { Controls } from './controls.tsx';
import { Demo } from './demo.ts';
import { handleKey } from './keys.ts';
import { LagPlots } from './lag-plots.tsx';
import { MoreSheet } from './more-sheet.tsx';
import { ContourStrip, FrameStrip } from './strips.tsx';

/** Type and lines keep their share of the screen, so that a finer projector does not make them smaller. */
const SCREEN_EMS = { across: 64, down: 34 };

const measureScreen = () => ({
  em: Math.round(clamp(Math.min(innerWidth / SCREEN_EMS.across, innerHeight / SCREEN_EMS.down), 12, 60)),
  isFull: Boolean(document.fullscreenElement),
});

function useScreen() {
  const [screen, setScreen] = useState(measureScreen);
  useLayoutEffect(() => {
    const lifetime = new AbortController();
    for (const type of ['resize', 'fullscreenchange'])
      addEventListener(type, () => setScreen(measureScreen()), { signal: lifetime.signal });
    return () => {
      lifetime.abort();
      if (document.fullscreenElement) void document.exitFullscreen();
    };
  }, []);
  return screen;
}

function Invitation({ demo }: { demo: Demo }) {
  const { session } = usePage();
  if (demo.hasSound.value || session.state.value !== 'idle') return null;
  return (
    <div class="demo-invitation">
      <b>How is a pitch found?</b>
      <p>
        A sound is laid over its own copy, τ later. Where they match, the ACF peaks and the AMDF dips. η divides one by
        the other.
      </p>
      <p class="muted">
        {demo.source.value === 'synthetic' ? 'Start the synthetic voice' : 'Start the microphone and hold a vowel'}. The
        space bar starts and freezes, and ? lists the keys.
      </p>
    </div>
  );
}

export default function DemoView() {
  const { session, router } = usePage();
  const demo = useMemo(() => new Demo(session, router), []);
  const { em, isFull } = useScreen();
  useLayoutEffect(() => demo.open(), [demo]);
  useLayoutEffect(() => followPageKeys((event) => handleKey(demo, event)), [demo]);
  return (
    <>
      <div class="demo" style={{ '--em': `${em}px` }} data-full={isFull}>
        <ContourStrip {...{ demo, em }} hasMasthead={!isFull && !router.isEmbedded.value} />
        <FrameStrip {...{ demo, em }} />
        <section class="card demo-curves" aria-label="The ACF, the AMDF and η">
          <LagPlots {...{ demo, em }} />
          <Invitation demo={demo} />
          {demo.problem.value && (
            <Notice tone="warning" onDismiss={() => (demo.problem.value = '')}>
              {demo.problem.value}
            </Notice>
          )}
        </section>
        <Controls demo={demo} />
      </div>
      <MoreSheet demo={demo} />
    </>
  );
}

import { useStateOf } from '../../../ui/use-page.ts';
import { fixed } from '../format.ts';
import { describePeriod } from '../model/own-figures.ts';
import type { LessonName } from '../model/state.ts';
import { createLearn } from '../state.ts';

/** Digits that changed with live sound could not be read, so they wait for a freeze. */
export function OwnFigures({ name }: { name: LessonName }) {
  const { isLive, shown } = useStateOf(createLearn);
  if (name !== 'acf' && name !== 'amdf') return null;
  const frame = !isLive.value && shown.value;
  const figures = frame && describePeriod(frame, name);
  return <b>{figures ? `At ${fixed(frame.time, 2)} s, ${figures}` : 'Freeze a vowel to see your own figures.'}</b>;
}

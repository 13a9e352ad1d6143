// What is said of one frame, and the curves that go with it.
import { PAPERS_GEOMETRY, PAPERS_RANGE } from '../../../methods/geometry.ts';
import type { Curve } from '../../../methods/method.ts';
import type { ShownCurve } from '../../plot/curve-marks.ts';
import { isRaced, type LiveFrame, RIVAL_NAMES, voicingRivals } from '../../session/live-frame.ts';
import { outsideInWords } from '../../session/wording.ts';

const QUIET_DB = -55;

const percent = (share: number) => `${Math.round(100 * share)}%`;

/** `levelDb` is the frame's level, from full scale. */
export function verdictOn(frame: LiveFrame, levelDb: number): string {
  const { f0, outside, confidence } = frame;
  if (isRaced(frame)) {
    const alone = voicingRivals(frame).includes('eta') ? `${frame.eta.toFixed(1)} Hz` : 'no pitch';
    return `The pitch is ${f0.toFixed(1)} Hz (${percent(confidence)} sure). The η curve alone would give ${alone}.`;
  }
  if (f0 > 0) {
    const span = `${PAPERS_RANGE.minHz}–${PAPERS_RANGE.maxHz} Hz`;
    return `The pitch is ${f0.toFixed(1)} Hz, but these curves cover only ${span}.`;
  }
  if (outside !== 0) return `The pitch is ${outsideInWords(outside)}. You can widen the pitch range in Settings.`;
  if (levelDb < QUIET_DB) return 'It is too quiet to hear a pitch.';
  const others = voicingRivals(frame).map((rival) => RIVAL_NAMES[rival]);
  if (others.length === 0) return 'The sound does not clearly repeat, so it has no pitch.';
  return `The sound has no clear pitch, though ${new Intl.ListFormat('en-GB').format(others)} would give it one.`;
}

/**
 * The paper's curves, then the method's other stages. A lag method that works on the paper's frame shows its own in
 * their place, so that its settings can be seen. A frame with no pitch has no marks.
 */
export function curvesFor(frame: LiveFrame, paper: readonly Curve[], own: readonly Curve[]): ShownCurve[] {
  const ownOf = (id: string) => own.find((curve) => curve.id === id);
  const showsOwn = !ownOf('belief') && ownOf('frame')?.values.length === PAPERS_GEOMETRY.frameSamples && ownOf('eta');
  const isPapers = (id: string) => paper.some((curve) => curve.id === id);
  const all = [
    ...paper.map((curve) => (showsOwn && ownOf(curve.id)) || curve),
    ...own.filter(({ id }) => !isPapers(id)),
  ];
  return all.map((curve) => {
    const unmarked = (caption: string) => ({ ...curve, peak: undefined, chosen: undefined, marks: undefined, caption });
    if (frame.f0 === 0) return unmarked(curve.axis === 'time' ? '' : 'no pitch');
    if (curve.id === 'belief' && frame.f0 < PAPERS_RANGE.minHz) return unmarked('beyond this axis');
    if (curve.id === 'belief') return { ...curve, peak: undefined, chosen: 1 / frame.f0 };
    return isPapers(curve.id) && curve.axis === 'lag' && !isRaced(frame) ? unmarked('out of reach') : curve;
  });
}

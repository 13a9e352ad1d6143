// A tier under a take's plot. A click selects a label's sound, and a drag moves a boundary.
import { signal } from '@preact/signals';
import type { Label, Tier } from '../../../contour/measure.ts';
import { moveBoundary, reachableTime, type Side } from '../../../contour/tier-edits.ts';
import { clamp } from '../../../dsp/units.ts';
import { labelsLayer } from '../../plot/layers/labels.ts';
import type { Grip, Layer } from '../../plot/sheet.ts';
import type { OpenTake } from './open-take.ts';

/** A point's text runs on to the next point. */
const asDrawn = ({ labels, isPoints }: Tier, endSeconds: number): readonly Label[] =>
  isPoints ? labels.map((label, i) => ({ ...label, end: labels[i + 1]?.start ?? endSeconds })) : labels;

/** Labels too narrow to aim at have no boundary to hold, so that a drag across many of them still selects. */
function nearestBoundary(tier: Tier, seconds: number, reachSeconds: number) {
  let nearest: { label: Label; side: Side; distance: number } | undefined;
  for (const label of tier.labels) {
    if (!tier.isPoints && label.end - label.start < reachSeconds) continue;
    for (const side of ['start', 'end'] as const) {
      const distance = Math.abs(label[side] - seconds);
      if (distance < (nearest?.distance ?? reachSeconds)) nearest = { label, side, distance };
    }
  }
  return nearest;
}

export function tierLane(open: OpenTake, tier: Tier): Layer {
  const { editing, timeline, take } = open;
  const tiers = editing.tiers.value;
  const atRest = asDrawn(tier, take.durationSeconds);
  const drawn = signal(atRest);
  const choose = () => (open.tierIndex.value = tiers.indexOf(tier));

  function dragOf(label: Label, side: Side): Grip['drag'] {
    let moved = tier;
    return {
      move(seconds) {
        const time = reachableTime(tier, label, side, clamp(Number(seconds.toFixed(3)), 0, take.durationSeconds));
        moved = time === label[side] ? tier : moveBoundary(tier, label, side, time);
        drawn.value = asDrawn(moved, take.durationSeconds);
        // The cursor carries the boundary up through the waveform and the contour.
        timeline.point(time);
        timeline.cursor.value = Math.min(time, take.durationSeconds);
      },
      end(isKept) {
        drawn.value = atRest;
        if (!isKept || moved === tier) return;
        choose();
        editing.replaceTier(tier, moved);
      },
    };
  }

  return {
    ...labelsLayer(() => drawn.value, tiers.length > 1 && tier === open.tier ? 'accent' : 'text'),
    laneName: tier.name,
    gripAt(seconds, reachSeconds) {
      const boundary = nearestBoundary(tier, seconds, reachSeconds);
      const label =
        tier.labels[atRest.findIndex(({ start, end }) => start <= seconds && seconds < end)] ?? boundary?.label;
      if (!label) return undefined;
      return {
        click() {
          choose();
          open.select(label);
        },
        drag: boundary && dragOf(boundary.label, boundary.side),
      };
    },
  };
}

// An earlier take, laid under the live contour.
import { computed, signal } from '@preact/signals';
import { useEffect, useMemo } from 'preact/hooks';
import { isOnTarget, placeTarget } from '../../../contour/follow.ts';
import type { PitchFrame } from '../../../tracker/options.ts';
import { session } from '../../session/session.ts';
import { query, replaceQuery } from '../../shell/router.ts';
import { loadTake, refreshTakes, takes } from '../../storage/library.ts';
import { Segmented, Select } from '../../ui/fields.tsx';

/** Time to see the first note coming, and to breathe. */
const LEAD_IN_SECONDS = 2.5;

class Target {
  readonly id = signal('');
  readonly problem = signal('');
  readonly octaves = signal(0);
  /** Of the target's voiced frames that have gone by. */
  readonly onTargetPercent = signal<number | undefined>(undefined);
  private readonly frames = signal<readonly PitchFrame[] | undefined>(undefined);
  private readonly startSeconds = signal(LEAD_IN_SECONDS);
  readonly placed = computed(
    () => this.frames.value && placeTarget(this.frames.value, this.startSeconds.value, this.octaves.value),
  );
  private passed = 0;
  private hit = 0;

  async choose(id: string): Promise<void> {
    this.id.value = id;
    this.problem.value = '';
    this.frames.value = undefined;
    if (id === '') return;
    try {
      const { frames } = await loadTake(id);
      if (id !== this.id.peek()) return;
      if (!frames.some(({ f0 }) => f0 > 0)) throw new Error('This take has no pitch in it. Choose another.');
      this.frames.value = frames;
      this.restart();
    } catch (error) {
      if (id === this.id.peek()) this.problem.value = (error as Error).message;
    }
  }

  restart(): void {
    this.startSeconds.value = session.history.endSeconds + LEAD_IN_SECONDS;
    this.passed = 0;
    this.hit = 0;
    this.onTargetPercent.value = undefined;
  }

  score(frame: PitchFrame): void {
    const isOn = isOnTarget(this.placed.peek() ?? [], frame);
    if (isOn === undefined) return;
    this.passed++;
    this.hit += Number(isOn);
    this.onTargetPercent.value = Math.round((100 * this.hit) / this.passed);
  }
}

/** The address names the take, as `#sing?take=ID`. */
export function useTarget(): Target {
  const target = useMemo(() => new Target(), []);
  const id = new URLSearchParams(query.value).get('take') ?? '';
  useEffect(() => void refreshTakes(), []);
  useEffect(() => void target.choose(id), [id]);
  useEffect(() => session.onBegin(() => target.restart()), []);
  useEffect(() => session.onFrame((frame) => target.score(frame)), []);
  return target;
}

export function TargetPicker({ target }: { target: Target }) {
  const choices = takes.value.map(({ id, name }) => [id, name] as const);
  return (
    <>
      {target.problem.value && (
        <p class="small danger" role="alert">
          {target.problem.value}
        </p>
      )}
      {choices.length > 0 ? (
        <Select
          label="Target"
          value={target.id.value}
          choices={[['', 'None'], ...choices]}
          onChange={(id) => replaceQuery(id && `take=${id}`)}
        />
      ) : (
        <p class="small muted">
          Record, or <a href="#takes">open a file</a>, to have a target to follow.
        </p>
      )}
    </>
  );
}

export function TargetControls({ target }: { target: Target }) {
  const percent = target.onTargetPercent.value;
  const follow = () => {
    void session.start();
    target.restart();
  };
  return (
    <div class="row sing-target">
      <button type="button" onClick={follow}>
        Follow from the start
      </button>
      <Segmented
        label="The target's octave"
        value={String(target.octaves.value)}
        choices={[
          ['-1', 'Octave down'],
          ['0', 'As sung'],
          ['1', 'Octave up'],
        ]}
        onChange={(octaves) => (target.octaves.value = Number(octaves))}
      />
      <p class="small muted numeric" data-testid="on-target">
        {percent === undefined ? 'Sing along the grey line.' : `${percent}% on target`}
      </p>
    </div>
  );
}

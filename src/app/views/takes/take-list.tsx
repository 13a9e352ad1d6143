import { unsavedTakes } from '../../storage/library.ts';
import { formatTime, TAKE_VERSION, type TakeInfo } from '../../storage/take.ts';

const dates = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function remark(take: TakeInfo): string | undefined {
  if (unsavedTakes.value.includes(take)) return 'not stored';
  if (take.version > TAKE_VERSION) return 'needs a newer etapitch';
  return take.isFinished ? undefined : 'unfinished';
}

export function TakeList({ listed, openId }: { listed: readonly TakeInfo[]; openId: string | undefined }) {
  return (
    <nav class="card takes-list" aria-labelledby="takes-list-heading">
      <h2 id="takes-list-heading">Your takes</h2>
      {listed.length === 0 && <p class="small muted">None yet. They are kept in this browser, and never leave it.</p>}
      <ul>
        {listed.map((take) => (
          <li key={take.id}>
            <a href={`#takes?id=${take.id}`} aria-current={take.id === openId ? 'true' : undefined}>
              <b>{take.name}</b>
              <span class="small numeric">{formatTime(Math.max(1, take.durationSeconds))}</span>
              <span class="small">
                {dates.format(take.createdAt)}
                {remark(take) && <em class="danger"> · {remark(take)}</em>}
              </span>
            </a>
          </li>
        ))}
      </ul>
    </nav>
  );
}

import './homework.css';
import { MarkCard } from './mark-card.tsx';
import { SetCard } from './set-card.tsx';

export function HomeworkPanel() {
  return (
    <div class="learn-homework">
      <SetCard />
      <MarkCard />
    </div>
  );
}

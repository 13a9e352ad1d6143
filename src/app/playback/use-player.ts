import { useEffect, useMemo } from 'preact/hooks';
import { usePage } from '../ui/use-page.ts';
import { Player } from './player.ts';

/** A player that falls silent when its component goes. */
export function usePlayer(): Player {
  const { loudspeaker } = usePage();
  const player = useMemo(() => new Player(loudspeaker), []);
  useEffect(() => () => player.stop(), [player]);
  return player;
}

import { useEffect, useMemo } from 'preact/hooks';
import { Player } from './player.ts';

/** A player that falls silent when its component goes. */
export function usePlayer(): Player {
  const player = useMemo(() => new Player(), []);
  useEffect(() => () => player.stop(), [player]);
  return player;
}

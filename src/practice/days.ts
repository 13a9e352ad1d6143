const DAY_MS = 86_400_000;

/** The calendar day where the user is, counted from 1970. */
export function dayOf(milliseconds: number): number {
  const date = new Date(milliseconds);
  return Date.UTC(date.getFullYear(), date.getMonth(), date.getDate()) / DAY_MS;
}

/** Midnight UTC on that day. */
export const dateOfDay = (day: number): Date => new Date(day * DAY_MS);

/** Oldest first. `at` is in milliseconds since 1970. */
export function byDay<Item extends { at: number }>(items: readonly Item[]): { day: number; items: Item[] }[] {
  const days: { day: number; items: Item[] }[] = [];
  for (const item of items.toSorted((a, b) => a.at - b.at)) {
    const day = dayOf(item.at);
    if (days.at(-1)?.day === day) days[days.length - 1].items.push(item);
    else days.push({ day, items: [item] });
  }
  return days;
}

/** "2026-03-09,18:05:00", where the user is. */
export function dateAndTimeCells(milliseconds: number): string {
  const date = dateOfDay(dayOf(milliseconds)).toISOString().slice(0, 10);
  return `${date},${new Date(milliseconds).toTimeString().slice(0, 8)}`;
}

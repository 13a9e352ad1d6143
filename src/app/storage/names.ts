// A name is never an identity, but two things in one list should not share one.

/** Some disks take "a" and "A" for one name, and so they do an accented letter that is whole and one in two parts. */
const plain = (name: string) => name.normalize().toLowerCase();

/** The first of `nameFor(1)`, `nameFor(2)`… that is not like any in `used`. */
export function firstUnused(nameFor: (number: number) => string, used: readonly string[]): string {
  const taken = new Set(used.map(plain));
  let number = 1;
  while (taken.has(plain(nameFor(number)))) number++;
  return nameFor(number);
}

/** For another state of something that is there already. */
export const restoredName = (name: string, used: readonly string[] = []): string =>
  firstUnused((number) => `${name} (restored${number > 1 ? ` ${number}` : ''})`, used);

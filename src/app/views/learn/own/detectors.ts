// The detectors that a student has written, and the one that is in use.
import { computed, signal } from '@preact/signals';
import { decodeText } from '../../../../formats/text.ts';
import { isRecord } from '../../../../formats/versioned-json.ts';
import type { Page } from '../../../page.ts';
import { Collection, newId } from '../../../storage/collection.ts';
import { STARTER } from './starter.ts';

const MAX_FILE_BYTES = 200_000;

/** Later releases must go on reading this. */
export interface StoredDetector {
  id: string;
  /** Its file's name. */
  name: string;
  code: string;
}

export class Detectors {
  private readonly stored;
  private readonly chosenId;
  /** It is stored at its first edit. */
  private readonly starter: StoredDetector = { id: newId(), name: 'detector.js', code: STARTER };

  readonly all;
  readonly isRead;
  readonly current = computed(
    (): StoredDetector => this.stored.get(this.chosenId.value) ?? this.all.value.at(-1) ?? this.starter,
  );
  /** Whether Compare shows it. Until someone says, it does if there is code of their own. */
  readonly comparedChoice = signal<boolean | undefined>(undefined);
  readonly isCompared = computed((): boolean => this.comparedChoice.value ?? this.all.value.length > 0);

  constructor(page: Page) {
    this.stored = new Collection<StoredDetector>(page, {
      name: 'detectors',
      version: 1,
      isValid: (item) => isRecord(item) && typeof item.name === 'string' && typeof item.code === 'string',
      label: ({ name }) => name,
    });
    this.chosenId = page.settings.remembered('detector', '', (id) => typeof id === 'string');
    this.all = this.stored.items;
    this.isRead = this.stored.isRead;
  }

  choose(id: string): void {
    this.chosenId.value = id;
  }

  edit(code: string): void {
    const current = this.current.peek();
    if (code !== current.code) void this.stored.update(current.id, (item) => ({ ...item, code }), current);
  }

  /** Beside the others, which stay as they are. */
  add(wantedName = this.starter.name, code = STARTER): void {
    const isTaken = (name: string) => this.all.peek().some((each) => each.name === name);
    let name = wantedName;
    for (let n = 2; isTaken(name); n++) name = wantedName.replace(/(\.m?js)?$/i, `-${n}$1`);
    const id = newId();
    void this.stored.put({ id, name, code });
    this.choose(id);
  }

  /** Rejects with a message for the user. */
  async open(file: File): Promise<void> {
    if (file.size > MAX_FILE_BYTES) throw new Error(`A detector’s file may have up to ${MAX_FILE_BYTES / 1000} kB.`);
    const code = decodeText(new Uint8Array(await file.arrayBuffer()));
    if (code.includes('\0')) throw new Error('This is not a text file. Choose a .js file.');
    this.add(file.name.replace(/(?<!\.m?js)$/i, '.js'), code.replace(/\r\n?/g, '\n'));
  }

  remove(): void {
    void this.stored.remove(this.current.peek().id);
  }
}

/** Storage is read when they are first wanted. */
export const createDetectors = (page: Page) => new Detectors(page);

// How the items of collections lie in the database.
import type { Connection, StoredRecord, Transaction } from './database.ts';
import { fingerprint } from './ids.ts';
import { restoredName } from './names.ts';

/** Of one collection, or of all. An array sorts after every string. */
export const readRecords = (database: Connection, collection?: string): Promise<StoredRecord[]> =>
  database.withDatabase((opened) =>
    opened.getAll('records', collection ? IDBKeyRange.bound([collection], [collection, []]) : undefined),
  );

export const withId = (record: StoredRecord, id: string): StoredRecord => ({
  ...record,
  id,
  item: { ...record.item, id },
});

const contentOf = ({ version, item }: StoredRecord) => fingerprint([version, { ...item, id: undefined }]);

/** The id of a record's copy. It depends on the content, so merging the same thing twice makes one copy. */
export const copyIdOf = (record: StoredRecord): string => `${record.id}-${contentOf(record)}`;

function marked(record: StoredRecord): StoredRecord {
  const { name } = record.item as { name?: unknown };
  const item = typeof name === 'string' ? { ...record.item, name: restoredName(name) } : record.item;
  return { ...record, item };
}

/** Adds a record unless it is there already, and says whether it did. If its id is taken, it is added as a marked copy. */
export async function mergeRecord(transaction: Transaction, record: StoredRecord): Promise<boolean> {
  const records = transaction.objectStore('records');
  const copy = marked(record);
  for (let { id } = record; ; id = copyIdOf(withId(record, id))) {
    const present = await records.get([record.collection, id]);
    if (present && [record, copy].some((each) => contentOf(each) === contentOf(present))) return false;
    if (present) continue;
    await records.put(id === record.id ? record : withId(copy, id));
    return true;
  }
}

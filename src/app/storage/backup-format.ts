// The files in a backup. Numbers are written in full, so that what is restored is exactly what was kept.
import { damaged, isNumbers, isRecord, type JsonKind, parseVersioned } from '../../formats/versioned-json.ts';
import { FRAMES_PER_SECOND } from '../../methods/method.ts';
import type { StoredRecord } from './database.ts';
import { newId } from './ids.ts';
import { MAX_NAME_LENGTH, makePiece, maxTakeSeconds, type Piece, TAKE_VERSION, type TakeInfo } from './take.ts';
import { editsFromJson, editsToJson } from './take-edits.ts';

export const INDEX_FILE = 'etapitch-backup.json';
export const TAKES_FOLDER = 'takes/';

const kind = (format: string, noun: string, version = 1): JsonKind => ({ format, noun, version, remedy: '' });
const INDEX = kind('etapitch-backup', 'an etapitch backup');
const TAKE = kind('etapitch-take', 'a take', TAKE_VERSION);
const COLLECTION = kind('etapitch-collection', 'a collection');

export interface BackupIndex {
  /** Paths without `.json` and `.wav`. */
  takes: string[];
  /** Paths. */
  collections: string[];
  /** By name, each as `{ version, value }`. */
  settings: Record<string, unknown>;
}

const written = ({ format, version }: JsonKind, fields: object, indent?: number) =>
  `${JSON.stringify({ format, version, ...fields }, null, indent)}\n`;

const isTexts = (list: unknown): list is string[] =>
  Array.isArray(list) && list.every((text) => typeof text === 'string');

const isDate = (value: unknown): value is number =>
  typeof value === 'number' && !Number.isNaN(new Date(value).getTime());

export const writeIndex = (index: BackupIndex): string => written(INDEX, { date: new Date(), ...index }, 2);

export function readIndex(text: string): BackupIndex {
  const { takes, collections, settings } = parseVersioned(text, INDEX);
  if (!isTexts(takes)) throw damaged(INDEX, 'takes');
  if (!isTexts(collections)) throw damaged(INDEX, 'collections');
  if (!isRecord(settings)) throw damaged(INDEX, 'settings');
  return { takes: [...new Set(takes)], collections: [...new Set(collections)], settings };
}

export function writeTakeJson(info: TakeInfo, { f0, confidence, levelsDb, labels, edits }: Piece): string {
  const frames = {
    stepSeconds: 1 / FRAMES_PER_SECOND,
    f0: [...f0],
    confidence: [...confidence],
    levelsDb: [...levelsDb],
  };
  return written(TAKE, { ...info, labels, frames, edits: edits && editsToJson(edits) });
}

function isLabels(labels: unknown): labels is Piece['labels'] {
  const isIntervals = (list: unknown = []) =>
    Array.isArray(list) && list.every((each) => isRecord(each) && isNumbers([each.start, each.end]));
  return (
    labels === undefined ||
    (isRecord(labels) &&
      isIntervals(labels.notes) &&
      isIntervals(labels.syllables) &&
      isNumbers(labels.intensityDb ?? []))
  );
}

/** The piece has no sound yet. */
export function readTakeJson(text: string): { info: TakeInfo; piece: Piece } {
  const json = parseVersioned(text, TAKE);
  const { id, name, createdAt, sampleRate, durationSeconds, options, isFinished, editedAt, labels, frames } = json;
  const { f0, confidence, levelsDb } = isRecord(frames) ? frames : ({} as Record<string, unknown>);
  if (typeof id !== 'string' || !id) throw damaged(TAKE, 'id');
  if (typeof name !== 'string') throw damaged(TAKE, 'name');
  if (!isDate(createdAt)) throw damaged(TAKE, 'createdAt');
  if (typeof sampleRate !== 'number' || sampleRate < 0) throw damaged(TAKE, 'sampleRate');
  if (typeof durationSeconds !== 'number' || durationSeconds < 0 || durationSeconds > maxTakeSeconds(sampleRate) + 60) {
    throw damaged(TAKE, 'durationSeconds');
  }
  if (!isNumbers(f0) || f0.some((hz) => hz < 0)) throw damaged(TAKE, 'f0');
  if (!isNumbers(confidence, f0.length)) throw damaged(TAKE, 'confidence');
  if (!isNumbers(levelsDb)) throw damaged(TAKE, 'levelsDb');
  if (!isLabels(labels)) throw damaged(TAKE, 'labels');
  const edits = editsFromJson(json.edits, f0.length);
  if (json.edits !== undefined && !edits) throw damaged(TAKE, 'edits');
  const info = {
    version: TAKE_VERSION,
    id,
    name: name.slice(0, MAX_NAME_LENGTH),
    createdAt,
    sampleRate,
    durationSeconds,
    ...(edits && { editedAt: isDate(editedAt) ? editedAt : createdAt }),
  };
  const columns = { f0: Float64Array.from(f0), confidence: Float64Array.from(confidence) };
  return {
    info: { ...info, ...(isRecord(options) && { options }), isFinished: isFinished === true },
    piece: { ...makePiece(new Blob(), columns, levelsDb), ...(labels && { labels }), ...(edits && { edits }) },
  };
}

export const writeCollection = (collection: string, records: readonly StoredRecord[]): string =>
  written(COLLECTION, {
    collection,
    records: records.map(({ version, createdAt, item }) => ({ version, createdAt, item })),
  });

export function readCollection(text: string): { records: StoredRecord[]; damagedCount: number } {
  const { collection, records } = parseVersioned(text, COLLECTION);
  if (typeof collection !== 'string' || !/^[a-z][a-z-]*$/.test(collection)) throw damaged(COLLECTION, 'collection');
  if (!Array.isArray(records)) throw damaged(COLLECTION, 'records');
  const sound = records.flatMap((record: unknown) => {
    const { version, createdAt, item } = isRecord(record) ? record : ({} as Record<string, unknown>);
    if (typeof version !== 'number' || !isDate(createdAt) || !isRecord(item) || typeof item.id !== 'string') return [];
    return { collection, id: item.id, version, createdAt, revision: newId(), item: item as { id: string } };
  });
  return { records: sound, damagedCount: records.length - sound.length };
}

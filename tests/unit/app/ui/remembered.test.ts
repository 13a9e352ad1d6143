import { beforeEach, describe, expect, it, vi } from 'vitest';
import { createUserSettings, numberBetween } from '../../../../src/app/ui/remembered.ts';

let stored: Record<string, string>;
let settings: ReturnType<typeof createUserSettings>;
const a4 = (options?) => settings.remembered('a4', 440, numberBetween(400, 480), options);

beforeEach(() => {
  stored = {};
  settings = createUserSettings();
  vi.stubGlobal('localStorage', {
    getItem: (key) => stored[key] ?? null,
    setItem: (key, text) => (stored[key] = text),
  });
});

describe('remembered', () => {
  it('reads and writes version 1', () => {
    stored['etapitch.a4'] = '{"version":1,"value":442}';
    const setting = a4();
    expect(setting.value).toBe(442);
    setting.value = 415;
    expect(stored).toEqual({ 'etapitch.a4': '{"version":1,"value":415}' });
  });

  it('does not store a default that nobody chose', () => {
    expect(a4().value).toBe(440);
    expect(stored).toEqual({});
  });

  it.each(['', '{', 'null', '442', '{"value":442}', '{"version":1,"value":"442"}', '{"version":1,"value":9000}'])(
    'falls back from %j',
    (text) => {
      stored['etapitch.a4'] = text;
      expect(a4().value).toBe(440);
    },
  );

  it('reports a newer version, and never overwrites it', () => {
    stored['etapitch.a4'] = '{"version":2,"value":432}';
    const setting = a4();
    expect([setting.value, settings.metNewerSettings.value]).toEqual([440, true]);
    setting.value = 415;
    expect(stored['etapitch.a4']).toBe('{"version":2,"value":432}');
  });

  it('upgrades an older version', () => {
    stored['etapitch.a4'] = '{"version":1,"value":2}';
    expect(a4({ version: 2, upgrade: (offset) => 440 + offset }).value).toBe(442);
  });

  it('still holds a value where storage is forbidden', () => {
    vi.stubGlobal('localStorage', undefined);
    const setting = a4();
    setting.value = 415;
    expect(setting.value).toBe(415);
  });
});

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from '@playwright/test';

/** A private PulseAudio with silent speakers and a sine wave for a microphone. `env` points a program at it. */
export async function startSoundServer(microphoneHz: number) {
  const folder = mkdtempSync(join(tmpdir(), 'etapitch-pulse-'));
  const socket = join(folder, 'socket');
  // module-sine-source sends two seconds at a time, of which a browser keeps a tenth. So the tone is played and overheard.
  const modules = [
    'module-null-sink sink_name=speakers',
    'module-null-sink sink_name=room norewinds=1',
    `module-sine sink=room frequency=${microphoneHz}`,
    'module-remap-source master=room.monitor source_name=microphone',
    `module-native-protocol-unix auth-anonymous=1 socket=${socket}`,
  ];
  const flags = [
    '-n',
    '--exit-idle-time=-1',
    '--use-pid-file=no',
    '--disable-shm',
    '--realtime=no',
    '--high-priority=no',
  ];
  const server = spawn('pulseaudio', [...flags, ...modules.map((module) => `--load=${module}`)], {
    env: { PATH: process.env.PATH, HOME: folder, XDG_RUNTIME_DIR: folder },
    stdio: 'ignore',
  });
  const exited = once(server, 'exit');
  await expect.poll(() => existsSync(socket), 'PulseAudio starts').toBe(true);
  const stop = async () => {
    server.kill();
    await exited;
    rmSync(folder, { recursive: true, force: true });
  };
  return {
    env: { ...process.env, PULSE_SERVER: `unix:${socket}`, PULSE_SINK: 'speakers', PULSE_SOURCE: 'microphone' },
    stop,
  };
}

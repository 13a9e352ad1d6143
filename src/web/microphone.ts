import { type ProblemCode, TrackingProblem } from './problems.ts';

/** These are made for calls, and treat a held note as noise. */
const VOICE_PROCESSING = ['echoCancellation', 'noiseSuppression', 'autoGainControl'] as const;
const PATIENCE_MS = 4000;

const PROBLEM_OF_ERROR: Record<string, ProblemCode> = {
  NotAllowedError: 'refused',
  SecurityError: 'refused',
  NotFoundError: 'missing',
  OverconstrainedError: 'missing',
  NotSupportedError: 'unsupported',
};

async function requestStream(deviceId: string | undefined): Promise<MediaStream> {
  const audio: MediaTrackConstraints = Object.fromEntries(VOICE_PROCESSING.map((name) => [name, false]));
  if (deviceId) audio.deviceId = { exact: deviceId };
  try {
    return await navigator.mediaDevices.getUserMedia({ audio });
  } catch (cause) {
    const code = PROBLEM_OF_ERROR[(cause as Error).name] ?? 'busy';
    if (code === 'missing' && deviceId) return requestStream(undefined);
    throw new TrackingProblem(code, cause);
  }
}

function release(stream: MediaStream | undefined): void {
  for (const track of stream?.getTracks() ?? []) track.stop();
}

export interface MicrophoneEvents {
  onStream(stream: MediaStream): void;
  onWarning(code: ProblemCode, present: boolean): void;
  onRevoked(): void;
}

/** Keeps a microphone open until `signal` aborts: the chosen one when it is there, and otherwise the default. */
export class Microphone {
  private stream: MediaStream | undefined;
  private wantedId: string | undefined;
  private latestRequest = 0;
  private isChoosing = false;

  constructor(
    private readonly events: MicrophoneEvents,
    private readonly signal: AbortSignal,
  ) {
    if (!navigator.mediaDevices) throw new TrackingProblem('unsupported');
    signal.addEventListener('abort', () => release(this.stream));
    navigator.mediaDevices.addEventListener('devicechange', () => void this.followDevices(), { signal });
    void this.watchPermission();
  }

  get track(): MediaStreamTrack | undefined {
    return this.stream?.getAudioTracks()[0];
  }

  /**
   * If this fails, the microphone that was open stays open. An iPhone ends that one's track as another opens, which
   * must not be taken for an unplugging: reopening it would undo the choice.
   */
  async open(deviceId: string | undefined): Promise<void> {
    const opening = this.request(deviceId);
    const request = this.latestRequest;
    this.isChoosing = true;
    try {
      await opening;
    } finally {
      if (request === this.latestRequest) {
        this.isChoosing = false;
        if (!this.signal.aborted && this.track?.readyState === 'ended') void this.reopen();
      }
    }
  }

  private async request(deviceId: string | undefined): Promise<void> {
    const request = ++this.latestRequest;
    const timer = setTimeout(() => this.events.onWarning('unanswered', true), PATIENCE_MS);
    try {
      const stream = await requestStream(deviceId);
      if (this.signal.aborted || request !== this.latestRequest) return release(stream);
      this.wantedId = deviceId;
      this.adopt(stream);
    } finally {
      clearTimeout(timer);
      this.events.onWarning('unanswered', false);
    }
  }

  private adopt(stream: MediaStream): void {
    release(this.stream);
    this.stream = stream;
    const [track] = stream.getAudioTracks();
    const settings = track.getSettings();
    track.addEventListener('ended', () => track === this.track && this.reopen(), { signal: this.signal });
    this.events.onStream(stream);
    this.events.onWarning('unplugged', false);
    this.events.onWarning(
      'voice-processing',
      VOICE_PROCESSING.some((name) => settings[name]),
    );
  }

  private async reopen(): Promise<void> {
    if (this.isChoosing) return;
    try {
      await this.request(this.wantedId);
    } catch (problem) {
      if ((problem as TrackingProblem).code === 'refused') this.events.onRevoked();
      else if (this.track?.readyState === 'ended') this.events.onWarning('unplugged', true);
    }
  }

  /** Moves to the chosen device when it comes back, or to the system's new default. */
  private async followDevices(): Promise<void> {
    const { track } = this;
    if (!track) return;
    const inputs = await listMicrophones();
    const named = (id: string | undefined) => inputs.find(({ deviceId }) => deviceId === id);
    // A browser that lists no "default" lets the user pick a device in its prompt, and that choice stands.
    const best = named(this.wantedId) ?? named('default');
    const { deviceId, groupId } = track.getSettings();
    const moved = best && (groupId ? best.groupId !== groupId : best.deviceId !== deviceId);
    if (!this.signal.aborted && (track.readyState === 'ended' || moved)) await this.reopen();
  }

  private async watchPermission(): Promise<void> {
    // Not every browser can be asked. There, a withdrawal shows as an ended track that cannot be reopened.
    const status = await navigator.permissions?.query({ name: 'microphone' }).catch(() => undefined);
    const onChange = () => this.stream && status?.state === 'denied' && this.events.onRevoked();
    status?.addEventListener('change', onChange, { signal: this.signal });
  }
}

/** Browsers name the devices only once a microphone has been allowed. */
export async function listMicrophones(): Promise<MediaDeviceInfo[]> {
  const devices = (await navigator.mediaDevices?.enumerateDevices().catch(() => undefined)) ?? [];
  return devices.filter(({ kind, deviceId }) => kind === 'audioinput' && deviceId !== '');
}

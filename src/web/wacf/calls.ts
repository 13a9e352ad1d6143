// Stands in for Comlink, whose two copies would be a sixth of this build. It only calls methods that return nothing.
type Methods = Record<string, (argument: unknown) => unknown>;

export function expose(methods: Methods, port: MessagePort): void {
  port.addEventListener('message', ({ data }) => {
    if (!data) return;
    try {
      methods[data.name](data.value);
      port.postMessage({ id: data.id });
    } catch (error) {
      const { name, message } = error as Error;
      port.postMessage({ id: data.id, error: { name, message } });
    }
  });
  port.start();
}

export function wrap(port: MessagePort): Methods {
  let calls = 0;
  const call = (name: string | symbol, value: unknown) =>
    new Promise<void>((resolve, reject) => {
      const id = ++calls;
      const onMessage = ({ data }: MessageEvent) => {
        if (data?.id !== id) return;
        port.removeEventListener('message', onMessage);
        if (data.error) reject(Object.assign(new Error(), data.error));
        else resolve();
      };
      port.postMessage({ id, name, value });
      port.addEventListener('message', onMessage);
    });
  port.start();
  return new Proxy({}, { get: (_, name) => (value: unknown) => call(name, value) });
}

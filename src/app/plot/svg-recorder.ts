// Writes down as SVG what is drawn on a canvas. uPlot draws only on the context that it made, and with the browser's
// own Path2D, so a library that stands in for a context cannot be handed to it. This listens to the real one.

const short = (value: number) => Number(value.toFixed(2));

/** Users' labels stay text. XML has no way to write a control character. */
export const escapeXml = (text: string): string =>
  text.replace(/[\p{Cc}\uFFFE\uFFFF]/gu, ' ').replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** The calls of a canvas path that plots make, as an SVG path. */
export class PathText {
  text = '';

  private add(command: string, ...numbers: number[]): void {
    if (numbers.every(Number.isFinite)) this.text += command + numbers.map(short).join(' ');
  }

  moveTo(x: number, y: number): void {
    this.add('M', x, y);
  }

  lineTo(x: number, y: number): void {
    this.add(this.text ? 'L' : 'M', x, y);
  }

  bezierCurveTo(...points: number[]): void {
    this.add('C', ...points);
  }

  closePath(): void {
    if (this.text) this.text += 'Z';
  }

  rect(x: number, y: number, width: number, height: number): void {
    if (!Number.isFinite(x + y + width + height)) return;
    this.moveTo(x, y);
    this.text += `h${short(width)}v${short(height)}h${short(-width)}Z`;
  }

  /** Clockwise, and in halves, because one SVG arc cannot close a circle. */
  arc(x: number, y: number, radius: number, from: number, to: number): void {
    const at = (angle: number) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)] as const;
    this.lineTo(...at(from));
    for (const angle of [(from + to) / 2, to]) this.add('A', radius, radius, 0, 0, 1, ...at(angle));
  }
}

const PATH_CALLS = ['moveTo', 'lineTo', 'bezierCurveTo', 'closePath', 'rect', 'arc'] as const;

type Listeners = Record<string, (...given: never[]) => void>;

/** Has each listener hear the calls of its name. Returns the function that stops. */
function listenTo(target: object, listeners: Listeners): () => void {
  const calls = target as Listeners;
  for (const [name, listener] of Object.entries(listeners)) {
    const real = calls[name];
    calls[name] = (...given) => {
      listener(...given);
      real.apply(target, given);
    };
  }
  return () => {
    for (const name of Object.keys(listeners)) delete calls[name];
  };
}

const pathListeners = (path: PathText): Listeners =>
  Object.fromEntries(PATH_CALLS.map((name) => [name, path[name].bind(path)]));

/** Slide programs read neither `rgba` nor a group's opacity well. */
export function paint(kind: 'fill' | 'stroke', color: string, alpha = 1): string {
  const [, rgb, ownAlpha = 1] = /^rgba\((.+), ([\d.]+)\)$/.exec(color) ?? [];
  const opacity = short(alpha * Number(ownAlpha));
  return `${kind}="${rgb ? `rgb(${rgb})` : color}"${opacity < 1 ? ` ${kind}-opacity="${opacity}"` : ''}`;
}

function strokeAttributes(ctx: CanvasRenderingContext2D): string {
  const dash = ctx.getLineDash();
  const shape = `stroke-width="${short(ctx.lineWidth)}" stroke-linecap="${ctx.lineCap}" stroke-linejoin="${ctx.lineJoin}"`;
  const dashes = dash.length > 0 ? ` stroke-dasharray="${dash.map(short)}"` : '';
  return `fill="none" ${paint('stroke', String(ctx.strokeStyle), ctx.globalAlpha)} ${shape}${dashes}`;
}

/** On the alphabetic baseline, the only one that every program knows. */
function textAttributes(ctx: CanvasRenderingContext2D, text: string, x: number, y: number, maxWidth?: number): string {
  const { textBaseline, textAlign } = ctx;
  const { actualBoundingBoxAscent: ascent, width } = ctx.measureText(text);
  ctx.textBaseline = 'alphabetic';
  const baseline = y + ctx.measureText(text).actualBoundingBoxAscent - ascent;
  ctx.textBaseline = textBaseline;
  const [, weight = 'normal', size, family = ''] = /(?:(bold|\d{3}) )?([\d.]+)px (.*)$/.exec(ctx.font) ?? [];
  const anchor = { center: 'middle', right: 'end', end: 'end', left: 'start', start: 'start' }[textAlign];
  const squeeze =
    maxWidth && maxWidth < width ? ` textLength="${short(maxWidth)}" lengthAdjust="spacingAndGlyphs"` : '';
  const font = `font-family="${escapeXml(family)}" font-size="${size}" font-weight="${weight}"`;
  return `x="${short(x)}" y="${short(baseline)}" ${font} text-anchor="${anchor}"${squeeze}`;
}

/** The SVG elements for what `draw` leaves on the context, in its pixels. Their ids begin with `idPrefix`. */
export function recordSvg(ctx: CanvasRenderingContext2D, idPrefix: string, draw: () => void): string {
  const RealPath = Path2D;
  const texts = new WeakMap<Path2D, PathText>();
  const current = new PathText();
  const clipIds = new Map<string, string>();
  const savedClips: string[][] = [];
  let clips: string[] = [];
  let elements: string[] = [];

  const textOf = (path?: unknown) => (path instanceof RealPath ? (texts.get(path)?.text ?? '') : current.text);
  function placing(): string {
    const { a, b, c, d, e, f, isIdentity } = ctx.getTransform();
    return isIdentity ? '' : ` transform="matrix(${[a, b, c, d, e, f].map(short)})"`;
  }
  function add(name: string, attributes: string, content = ''): void {
    const element = `<${name} ${attributes}${placing()}>${content}</${name}>`;
    elements.push(clips.reduceRight((inner, id) => `<g clip-path="url(#${id})">${inner}</g>`, element));
  }
  const filling = () => paint('fill', String(ctx.fillStyle), ctx.globalAlpha);
  const addPath = (text: string, attributes: string) => text && add('path', `d="${text}" ${attributes}`);

  const stop = listenTo(ctx, {
    ...pathListeners(current),
    beginPath: () => (current.text = ''),
    save: () => savedClips.push(clips),
    restore: () => (clips = savedClips.pop() ?? []),
    clearRect: () => (elements = []),
    fill: (path?: Path2D) => addPath(textOf(path), filling()),
    stroke: (path?: Path2D) => addPath(textOf(path), strokeAttributes(ctx)),
    clip(path?: Path2D) {
      const shape = `<path d="${textOf(path)}"${placing()}/>`;
      const id = clipIds.get(shape) ?? `${idPrefix}-${clipIds.size}`;
      clipIds.set(shape, id);
      clips = [...clips, id];
    },
    fillRect(x: number, y: number, width: number, height: number) {
      const box = new PathText();
      box.rect(x, y, width, height);
      addPath(box.text, filling());
    },
    fillText(text: string, x: number, y: number, maxWidth?: number) {
      const words = String(text);
      if (words && Number.isFinite(x + y))
        add('text', `${textAttributes(ctx, words, x, y, maxWidth)} ${filling()}`, escapeXml(words));
    },
    drawImage(image: HTMLCanvasElement, x: number, y: number, width = image.width, height = image.height) {
      const box = `x="${short(x)}" y="${short(y)}" width="${short(width)}" height="${short(height)}"`;
      add('image', `${box} opacity="${ctx.globalAlpha}" preserveAspectRatio="none" xlink:href="${image.toDataURL()}"`);
    },
  });
  globalThis.Path2D = class extends RealPath {
    constructor(from?: Path2D) {
      super(from);
      const path = Object.assign(new PathText(), { text: from ? textOf(from) : '' });
      texts.set(this, path);
      listenTo(this, pathListeners(path));
    }
  } as typeof Path2D;
  try {
    draw();
  } finally {
    globalThis.Path2D = RealPath;
    stop();
  }
  const definitions = [...clipIds].map(([shape, id]) => `<clipPath id="${id}">${shape}</clipPath>`);
  return [`<defs>${definitions.join('')}</defs>`, ...elements].join('\n');
}

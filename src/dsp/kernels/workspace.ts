import type { Floats, Ints, Shorts } from './arrays.ts';
import * as plain from './plain/index.ts';
import { bindKernels, compileKernels, type Kernels } from './simd.ts';

export type { Floats, Ints, Shorts, WorkspaceBuffer } from './arrays.ts';

/** 4 MiB of address space. The system commits only the pages that are touched. */
const MEMORY_PAGES = 64;
const ALIGNMENT_BYTES = 64;

/** `true` compiles the SIMD kernels if possible, `false` uses plain TypeScript, and a module is used as given. */
export type SimdChoice = boolean | WebAssembly.Module;

interface ArrayType<T> {
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): T;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): T;
}

/**
 * The kernels of one tracker, and the arrays that they may work on. The memory never grows, because growing would
 * detach every array already handed out.
 */
export class Workspace {
  readonly kernels: Kernels = plain;
  private readonly memory: WebAssembly.Memory | undefined;
  /** The kernels keep their own scratch values below this. */
  private usedBytes = 1024;

  constructor(simd: SimdChoice = true) {
    const module = simd === true ? compileKernels() : simd;
    if (!module) return;
    try {
      const memory = new WebAssembly.Memory({ initial: MEMORY_PAGES, maximum: MEMORY_PAGES });
      this.kernels = bindKernels(module, memory);
      this.memory = memory;
    } catch {
      // Engines cap the number of live WebAssembly memories; the plain kernels do the same work.
    }
  }

  get usesSimd(): boolean {
    return this.memory !== undefined;
  }

  floats(length: number): Floats {
    return this.allocate<Float32Array>(Float32Array, length) as Floats;
  }

  ints(length: number): Ints {
    return this.allocate<Int32Array>(Int32Array, length) as Ints;
  }

  shorts(length: number): Shorts {
    return this.allocate<Int16Array>(Int16Array, length) as Shorts;
  }

  private allocate<T>(Type: ArrayType<T>, length: number): T {
    if (!this.memory) return new Type(length);
    const array = new Type(this.memory.buffer, this.usedBytes, length);
    this.usedBytes += Math.ceil((length * Type.BYTES_PER_ELEMENT) / ALIGNMENT_BYTES) * ALIGNMENT_BYTES;
    return array;
  }
}

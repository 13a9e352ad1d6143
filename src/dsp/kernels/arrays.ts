// The arrays that a kernel may be given.
declare const OWNED: unique symbol;
/** No other buffer has this type, so the compiler refuses a kernel any array that a workspace did not make. */
export type WorkspaceBuffer = ArrayBuffer & { readonly [OWNED]: true };
/** A `subarray` of one of these is still one. A `slice` or a `map` is not. */
export type Floats = Float32Array<WorkspaceBuffer>;
export type Ints = Int32Array<WorkspaceBuffer>;
export type Shorts = Int16Array<WorkspaceBuffer>;

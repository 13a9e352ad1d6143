// A zip lists its files at its end, so one that was cut off cannot be opened. Each file also has a header of its own,
// though, from which it can be made into a zip of one file. The offsets are those of PKWARE's APPNOTE, section 4.3.
const SIGNATURE = { header: 0x04034b50, descriptor: 0x08074b50, listing: 0x02014b50, end: 0x06054b50 };
const BYTES = { header: 30, descriptor: 16, zip64Descriptor: 24, listing: 46, end: 22 };
const SIZES_FOLLOW_FLAG = 8;
const ZIP64_VERSION = 45;
const CHUNK_BYTES = 1 << 23;

interface Header {
  at: number;
  view: DataView<ArrayBuffer>;
}

/** What a header states of its file, or else the descriptor behind the file does. */
interface Sizes {
  crc: number;
  packedBytes: number;
  unpackedBytes: number;
}

const viewOf = async (zip: Blob, at: number, bytes: number) =>
  new DataView(await zip.slice(at, at + bytes).arrayBuffer());

const sizesAt = (view: DataView, at: number, sizeBytes = 4): Sizes => ({
  crc: view.getUint32(at, true),
  packedBytes: view.getUint32(at + 4, true),
  unpackedBytes: view.getUint32(at + 4 + sizeBytes, true),
});

/** Some are only sound that happens to look so. */
async function* findSignatures(zip: Blob, signal?: AbortSignal): AsyncGenerator<{ at: number; isHeader: boolean }> {
  for (let start = 0; start < zip.size; start += CHUNK_BYTES) {
    signal?.throwIfAborted();
    const view = await viewOf(zip, start, CHUNK_BYTES + 3);
    const bytes = new Uint8Array(view.buffer, 0, Math.max(0, view.byteLength - 3));
    for (let i = bytes.indexOf(0x50); i >= 0; i = bytes.indexOf(0x50, i + 1)) {
      const word = view.getUint32(i, true);
      if (word === SIGNATURE.header || word === SIGNATURE.descriptor)
        yield { at: start + i, isHeader: word === SIGNATURE.header };
    }
  }
}

function zipOfOne(zip: Blob, { at, view }: Header, end: number, sizes: Sizes): Blob {
  const nameBytes = view.getUint16(26, true);
  const listing = new DataView(new ArrayBuffer(BYTES.listing));
  listing.setUint32(0, SIGNATURE.listing, true);
  // From the version needed to the date, the two agree.
  new Uint8Array(listing.buffer).set(new Uint8Array(view.buffer, 4, 10), 6);
  listing.setUint32(16, sizes.crc, true);
  listing.setUint32(20, sizes.packedBytes, true);
  listing.setUint32(24, sizes.unpackedBytes, true);
  listing.setUint16(28, nameBytes, true);
  const ending = new DataView(new ArrayBuffer(BYTES.end));
  ending.setUint32(0, SIGNATURE.end, true);
  for (const countAt of [8, 10]) ending.setUint16(countAt, 1, true);
  ending.setUint32(12, BYTES.listing + nameBytes, true);
  ending.setUint32(16, end - at, true);
  return new Blob([zip.slice(at, end), listing, zip.slice(at + BYTES.header, at + BYTES.header + nameBytes), ending]);
}

/** A zip for each file whose beginning and end are there. Gives up after `maxSignatures`. */
export async function* salvageZip(zip: Blob, maxSignatures: number, signal?: AbortSignal): AsyncGenerator<Blob> {
  const start = await viewOf(zip, 0, 4);
  if (start.byteLength < 4 || start.getUint32(0, true) !== SIGNATURE.header) return;
  const byDataStart = new Map<number, Header>();
  let count = 0;
  for await (const { at, isHeader } of findSignatures(zip, signal)) {
    const view = await viewOf(zip, at, BYTES.header);
    if (++count > maxSignatures || view.byteLength < (isHeader ? BYTES.header : BYTES.descriptor)) return;
    if (isHeader) {
      const dataStart = at + BYTES.header + view.getUint16(26, true) + view.getUint16(28, true);
      const sizes = sizesAt(view, 14);
      if (view.getUint16(6, true) & SIZES_FOLLOW_FLAG) byDataStart.set(dataStart, { at, view });
      else if (dataStart + sizes.packedBytes <= zip.size)
        yield zipOfOne(zip, { at, view }, dataStart + sizes.packedBytes, sizes);
      continue;
    }
    const header = byDataStart.get(at - view.getUint32(8, true));
    if (!header) continue;
    const isZip64 = header.view.getUint16(4, true) >= ZIP64_VERSION;
    const length = isZip64 ? BYTES.zip64Descriptor : BYTES.descriptor;
    if (view.byteLength >= length) yield zipOfOne(zip, header, at + length, sizesAt(view, 4, isZip64 ? 8 : 4));
  }
}

// Writes the pixels of an array, as zarrita reads them, into a raw file: node pixels.mjs ARRAY FILE
import { readFile, writeFile } from 'node:fs/promises';
import * as zarr from 'zarrita';

const read = key => readFile(process.argv[2] + key).catch(() => undefined);
const store = {
    get: read,
    async getRange(key, { offset, length, suffixLength }) {
        const bytes = await read(key);
        return bytes && new Uint8Array(suffixLength ? bytes.subarray(-suffixLength) : bytes.subarray(offset, offset + length));
    },
};
const { data } = await zarr.get(await zarr.open.v3(store, { kind: 'array' }));
await writeFile(process.argv[3], data);

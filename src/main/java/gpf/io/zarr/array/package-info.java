/** Arrays and groups of Zarr v2 and v3: their metadata, chunks, shards and codecs. */
package gpf.io.zarr.array;

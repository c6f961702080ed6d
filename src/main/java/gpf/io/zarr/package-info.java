/** OME-Zarr, on Zarr v2 and v3. */
package gpf.io.zarr;

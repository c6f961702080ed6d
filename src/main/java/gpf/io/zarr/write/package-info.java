/** OME-Zarr as it is written, with its pyramid and with what is taken along from the input. */
package gpf.io.zarr.write;

/** OME-Zarr as it is read: images, labels and plates in the terms of NGFF. */
package gpf.io.zarr.ngff;

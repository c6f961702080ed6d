/** Results as ImageJ's TIFF and as OME-TIFF. */
package gpf.io.tiff.writer;

/** Reads a TIFF, or a set of them, as volumes. */
package gpf.io.tiff;

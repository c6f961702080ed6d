/** Reads and writes TIFF. */
package gpf.io.tiff;

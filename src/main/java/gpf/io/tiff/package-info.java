/** Reads a TIFF, or a set of them, as volumes, and decodes its strips and tiles. */
package gpf.io.tiff;

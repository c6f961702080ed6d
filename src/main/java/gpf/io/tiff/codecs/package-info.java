/** From the stored bytes of a strip or tile to its pixels. */
package gpf.io.tiff.codecs;

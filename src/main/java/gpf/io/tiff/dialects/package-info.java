/** What the programs that write TIFF say of axes, series and scale. */
package gpf.io.tiff.dialects;

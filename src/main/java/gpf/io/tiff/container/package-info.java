/** The structure of a TIFF file: its directories, tags and pages. */
package gpf.io.tiff.container;

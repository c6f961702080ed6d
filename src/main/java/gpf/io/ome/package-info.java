/** OME-XML, as OME-TIFF and Bio-Formats use it. */
package gpf.io.ome;

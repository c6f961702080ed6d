/** Vendors' formats, through a Bio-Formats that the user has. */
package gpf.io.bioformats;

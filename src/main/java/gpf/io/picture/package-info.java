/** Reads PNG and JPEG, and writes PNG. */
package gpf.io.picture;

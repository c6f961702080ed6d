/** Batch runs: which files, in which format and order, and the report. */
package gpf.folders;

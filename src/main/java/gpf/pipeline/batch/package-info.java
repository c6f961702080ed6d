/** Batch runs: which files, in which format and order, on which machine, and their reports. */
package gpf.pipeline.batch;

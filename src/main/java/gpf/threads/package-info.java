/** Shares loops among threads, also loops within loops. */
package gpf.threads;

/** What all layers use: threads, the heap, pixel types, statistics, and messages for users. */
package gpf.support;

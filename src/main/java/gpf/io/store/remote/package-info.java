/** Stores on web servers and in S3: their addresses, requests that are retried, and results without a rename. */
package gpf.io.store.remote;

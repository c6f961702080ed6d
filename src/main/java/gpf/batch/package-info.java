/** Files and folders, for Fiji and the command line alike. Only the Commands and the plug-in are API. */
package gpf.batch;

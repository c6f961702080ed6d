/** What all file formats share: how one is opened, and how a result gets safely into its file. */
package gpf.io;

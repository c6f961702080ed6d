/** The dialogs and the preview. */
package gpf.imagej.dialogs;

/** The dialogs and the preview. */
package gpf.app.fiji.dialogs;

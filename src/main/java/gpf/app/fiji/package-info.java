/** What a menu command does: options from a macro or a dialog, recording, and errors. */
package gpf.app.fiji;

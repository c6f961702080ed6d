/** The command line. Its options are kept from release to release; its classes are internal. */
package gpf.app.cli;

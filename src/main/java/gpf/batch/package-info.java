/** The released Commands and plug-in of batch runs, as thin entry points. */
package gpf.batch;

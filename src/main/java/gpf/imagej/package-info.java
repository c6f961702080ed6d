/** The released Commands and plug-in of the filter, as thin entry points. */
package gpf.imagej;

/** The hot loops and the exponential, which the paths of the engine share. */
package gpf.engine.loops;

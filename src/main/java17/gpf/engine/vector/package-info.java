/** The kernels on the Vector API; compiled for Java 17, and loaded only where that API can be had. */
package gpf.engine.vector;

/**
 * The kernels for the Vector API, in the jar's part for Java 17. HotSpot turns vectors into objects, silently and a
 * hundred times slower, unless two rules hold: no vector passes through a method of ours, and each one that is loaded,
 * broadcast, reinterpreted or carried by a loop is cast to its class. For the warm-up, a kernel touches no vector when
 * it has nothing to do, and has no other branch than its loops.
 */
package gpf.engine.vector;

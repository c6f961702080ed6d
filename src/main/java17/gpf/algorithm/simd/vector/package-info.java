/**
 * The loops for the Vector API, in the jar's part for Java 17. HotSpot turns vectors into objects, silently and a
 * hundred times slower, unless three rules hold. No vector passes through a method of ours. Each one that is loaded,
 * broadcast, reinterpreted or carried by a loop is cast to its class. And each method has more than 325 bytes of
 * bytecode, if need be through more casts, because a shorter one is inlined into callers that outgrow the compiler's
 * limits. For the warm-up, a method touches no vector when it has nothing to do, and has no other branch than its
 * loops.
 */
package gpf.algorithm.simd.vector;

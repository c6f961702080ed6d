/** The way to the Vector API from Java 8: its loops as an interface, loading them, and having them compiled. */
package gpf.algorithm.simd;

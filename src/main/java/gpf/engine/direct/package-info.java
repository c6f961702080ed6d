/** Direct sums over the window, for small windows and for the pixels that the terms leave over. */
package gpf.engine.direct;

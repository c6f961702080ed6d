/** The separable Gaussian blur of a tile, by taps or by sliding cosines. */
package gpf.engine.blur;

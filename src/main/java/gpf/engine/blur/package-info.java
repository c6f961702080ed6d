/** The separable blur of a tile, by taps, sliding cosines or a running sum. */
package gpf.engine.blur;

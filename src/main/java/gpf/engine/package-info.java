/** Filters one tile on flat arrays, by the cheapest of the paths below it; intensities are in range sigmas. */
package gpf.engine;

/** The tile and its scratch memory, the grid of tiles, the hot loops, and the way from ImgLib2 to flat arrays. */
package gpf.algorithm.tile;

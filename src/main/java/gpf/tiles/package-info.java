/** Moves runs of pixels between ImgLib2 images and the flat arrays of the algorithms. */
package gpf.tiles;

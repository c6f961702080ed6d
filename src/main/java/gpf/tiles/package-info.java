/** Moves ImgLib2 images to and from the flat arrays of the engine, tile by tile and on several threads. */
package gpf.tiles;

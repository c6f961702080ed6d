/** A tile, its spatial window and its scratch memory: what all paths of the engine work on. */
package gpf.engine.tile;

/** Planning: the grid of tiles, the shares of the tolerance, and which intensities get which path. */
package gpf.engine.plan;

/** The paths for the Vector API: Gauss-polynomial terms with their levels in the lanes, and direct sums. */
package gpf.engine.lanes;

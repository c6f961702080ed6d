/**
 * The filter on one tile, in flat arrays and in units of the range sigma. {@code TileFilter} shares out the {@code
 * ErrorBudget} and takes the cheapest paths that keep it. The classes named ...Sums and ...Lanes are those paths, in
 * plain rows or for the Vector API, and the rest plan and blur for them.
 */
package gpf.algorithm.bilateral;

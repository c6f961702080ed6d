/**
 * Internal: the filter on flat arrays, one tile at a time. Not part of the API. docs/algorithm.md derives the method
 * and the error bound; intensities are in units of the range sigma unless a name says otherwise.
 */
package gpf.engine;

/** The Gauss-polynomial terms, which turn the bilateral filter into a sum of blurs. */
package gpf.engine.terms;

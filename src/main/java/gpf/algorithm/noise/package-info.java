/** What a bounded sample of an image says about its noise and its scale. */
package gpf.algorithm.noise;

/** The denoiser on one tile: a guide from the image itself, one guided pass, and two corrections. */
package gpf.algorithm.denoise;

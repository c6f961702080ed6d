/**
 * The bilateral filter as an ImgLib2 Op; start at {@link gpf.BilateralGpf}. This package and the Commands in
 * {@code gpf.imagej} and {@code gpf.batch} are the API. All else is internal and may change in any release.
 */
package gpf;

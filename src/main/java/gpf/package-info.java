/** The API on ImgLib2 images; start at {@link gpf.BilateralGpf}. docs/scripting.md lists all that is API. */
package gpf;

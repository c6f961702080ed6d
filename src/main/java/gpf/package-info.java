/**
 * The Op: settings and an image give an {@link gpf.Operator}, which fills any interval. Start at
 * {@link gpf.BilateralGpf} or {@link gpf.GpfDenoiser}; docs/scripting.md lists all that is API.
 */
package gpf;

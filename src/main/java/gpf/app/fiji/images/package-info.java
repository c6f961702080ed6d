/** Adapts ImagePlus to volumes and sinks, and runs a task on an open image. */
package gpf.app.fiji.images;

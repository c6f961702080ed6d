/** From options and a volume to resolved parameters, and through the volume block by block. */
package gpf.pipeline.task;

/** Internal: joins ImgLib2 images to the engine. Not part of the API. */
package gpf.internal;

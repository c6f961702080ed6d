/** The filter in ImageJ and Fiji. Only the Commands and the plug-in are API; the packages below are internal. */
package gpf.imagej;

/** The hyperstack model: a Volume to read, a Sink to write, and what describes them. */
package gpf.image;

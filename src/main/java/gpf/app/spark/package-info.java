/** The command line on Spark. */
package gpf.app.spark;

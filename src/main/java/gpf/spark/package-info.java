/** The command line on Spark. */
package gpf.spark;

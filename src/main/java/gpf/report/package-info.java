/** The report with pictures. Its look and its script are the resources of this package. */
package gpf.report;

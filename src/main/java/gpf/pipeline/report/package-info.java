/**
 * The report with pictures: where most structure was removed, pictures of that place, and the page. Its look and its
 * script are in the resources.
 */
package gpf.pipeline.report;

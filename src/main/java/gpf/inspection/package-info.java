/** What a run did to an image, for the report: where most structure was removed, and pictures of that place. */
package gpf.inspection;

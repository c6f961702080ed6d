/** The table of options, their values, and their texts in macros. */
package gpf.pipeline.options;

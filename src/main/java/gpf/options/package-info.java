/** The vocabulary of all front ends: options, their texts in macros, and the wording of failures. */
package gpf.options;

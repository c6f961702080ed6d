/** S3 through the AWS SDK, which no other package knows. It is packed with the SDK, and is not in the plugin. */
package gpf.io.store.s3;

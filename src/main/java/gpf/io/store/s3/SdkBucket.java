package gpf.io.store.s3;

import gpf.io.store.remote.Address;
import gpf.io.store.remote.Bucket;
import gpf.io.store.remote.FileVersion;
import gpf.io.store.remote.Reply;
import gpf.io.store.remote.RequestFault;
import gpf.io.store.remote.Transport;
import gpf.pipeline.report.Page;
import gpf.support.Addresses;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.core.ResponseInputStream;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.CopyObjectResult;
import software.amazon.awssdk.services.s3.model.EncodingType;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;
import software.amazon.awssdk.services.s3.model.HeadObjectResponse;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Response;
import software.amazon.awssdk.services.s3.model.MetadataDirective;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;
import software.amazon.awssdk.services.s3.model.S3Response;

/** The files below one prefix of a bucket. It is made by reflection. */
public final class SdkBucket implements Bucket {
    private static final String MARK = "gpf-job";
    private static final String TYPE = "application/octet-stream";
    /** Codes of faults that may pass, though their status says otherwise. */
    private static final String PASSING = "RequestTimeout|RequestTimeTooSkewed|BadDigest|IncompleteBody|InternalError"
            + "|SlowDown|OperationAborted";
    /** Java repeats a header that it refuses, as for a key that was pasted with a line break. */
    private static final String SIGNATURE = "(?s)(AWS4-|(?<=header value: )).*";

    private final String bucket;
    private final String prefix;
    private final S3Client client;
    private volatile boolean mayList = true;

    public SdkBucket(String bucket, String prefix, boolean anonymous) {
        this.bucket = bucket;
        this.prefix = prefix;
        client = inOwnLoader(() -> Clients.get(anonymous));
    }

    /** The SDK looks for its parts through the thread's loader, where a cluster may have others. */
    private static <T> T inOwnLoader(Supplier<T> work) {
        ClassLoader outer = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(SdkBucket.class.getClassLoader());
        try {
            return work.get();
        } finally {
            Thread.currentThread().setContextClassLoader(outer);
        }
    }

    /** S3's own messages may repeat the key and the signature, so only their codes are passed on. */
    private static <T> T call(Supplier<T> request) throws IOException {
        try {
            return inOwnLoader(request);
        } catch (AwsServiceException e) {
            String code = e.awsErrorDetails() == null ? "" : Objects.toString(e.awsErrorDetails().errorCode(), "");
            throw code.matches(PASSING) && e.statusCode() < 500
                    ? RequestFault.passing("the server answered " + e.statusCode() + " " + code)
                    : RequestFault.ofStatus(e.statusCode(), code, e.awsErrorDetails() == null ? null
                    : e.awsErrorDetails().sdkHttpResponse().firstMatchingHeader("Retry-After").orElse(null));
        } catch (SdkException | UncheckedIOException | IllegalStateException | IllegalArgumentException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof IOException) {
                    throw (IOException) cause;
                }
            }
            throw RequestFault.lasting(Addresses.hidden(String.valueOf(e.getMessage())).replaceFirst(SIGNATURE, "..."));
        }
    }

    /** Null for a missing key, but not for a missing bucket. */
    private <T> T unlessMissing(String key, Supplier<T> request) throws IOException {
        try {
            return call(() -> {
                try {
                    return request.get();
                } catch (NoSuchKeyException missing) {
                    return null;
                }
            });
        } catch (RequestFault fault) {
            if (fault.isRefusal() && isUnlisted(key)) {
                return null;
            }
            throw fault;
        }
    }

    /** Where only a prefix may be listed, Ceph refuses a key that it lacks. A key comes first of all that start so. */
    private boolean isUnlisted(String key) throws IOException {
        try {
            return mayList && !list(key, false, null, 1).entries.containsKey(key);
        } catch (RequestFault fault) {
            if (!fault.isRefusal()) {
                throw fault;
            }
            mayList = false;
            return false;
        }
    }

    private static UnaryOperator<String> headersOf(S3Response answer) {
        return name -> answer.sdkHttpResponse().firstMatchingHeader(name).orElse(null);
    }

    @Override
    public Reply get(String key, long from, int length) throws IOException {
        ResponseInputStream<GetObjectResponse> body = unlessMissing(key, () -> client.getObject(request ->
                request.bucket(bucket).key(prefix + key).range(Transport.range(from, length))));
        if (body == null) {
            return null;
        }
        GetObjectResponse answer = body.response();
        return new Reply(answer.contentRange(), answer.contentLength() == null ? -1 : answer.contentLength(),
                headersOf(answer), body, body::abort);
    }

    @Override
    public FileVersion head(String key) throws IOException {
        HeadObjectResponse answer = unlessMissing(key, () -> client.headObject(request -> request.bucket(bucket)
                .key(prefix + key)));
        return answer == null ? FileVersion.MISSING : FileVersion.of(headersOf(answer), answer.contentLength() == null
                ? -1 : answer.contentLength(), answer.metadata().entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(MARK)).map(Map.Entry::getValue).findAny()
                .orElse(null));
    }

    @Override
    public Page list(String folder, boolean deep, String token) throws IOException {
        return list(folder, deep, token, null);
    }

    /** XML cannot hold every name, so they are encoded. */
    private Page list(String start, boolean deep, String token, Integer most) throws IOException {
        ListObjectsV2Response answer = call(() -> client.listObjectsV2(request -> request.bucket(bucket)
                .prefix(prefix + start).delimiter(deep ? null : "/").continuationToken(token).maxKeys(most)
                .encodingType(EncodingType.URL)));
        // The SDK takes any XML, such as a login page, for an empty listing.
        if (answer.isTruncated() == null || answer.isTruncated() && answer.nextContinuationToken() == null) {
            throw RequestFault.lasting("the server's answer is no listing of S3");
        }
        Page page = new Page();
        // A listing does not tell whether a file is stored packed, so its size may not be that of the content.
        answer.contents().forEach(file -> page.entries.put(file.key().substring(prefix.length()),
                new FileVersion(file.eTag(), null, -1, null)));
        answer.commonPrefixes().forEach(inner -> page.entries.put(inner.prefix().substring(prefix.length()), null));
        page.token = answer.isTruncated() ? answer.nextContinuationToken() : null;
        return page;
    }

    @Override
    public void put(String key, FileChannel content) throws IOException {
        String digest = Base64.getEncoder().encodeToString(md5(content));
        long size = content.size();
        String tag = call(() -> client.putObject(request -> request.bucket(bucket).key(prefix + key).contentMD5(digest),
                RequestBody.fromContentProvider(() -> fromStart(content), size, typeOf(key)))).eTag();
        requireTag(tag);
    }

    /** So that a report opens in a browser. */
    private static String typeOf(String key) {
        return key.endsWith(".html") ? "text/html" : key.endsWith(".png") ? "image/png" : TYPE;
    }

    /** A proxy's page may come with a 200 too. */
    private static void requireTag(String tag) throws RequestFault {
        if (tag == null) {
            throw RequestFault.passing("the server did not confirm that it has stored the file");
        }
    }

    private static byte[] md5(FileChannel content) throws IOException {
        try {
            MessageDigest digest = MessageDigest.getInstance("MD5");
            ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
            for (long at = 0; content.read(buffer, at) > 0; buffer.clear()) {
                at += buffer.position();
                digest.update(buffer.array(), 0, buffer.position());
            }
            return digest.digest();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The SDK reads it more than once, and closes what it has read. */
    private static InputStream fromStart(FileChannel content) {
        return new InputStream() {
            private long at;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] bytes, int from, int length) throws IOException {
                int count = content.read(ByteBuffer.wrap(bytes, from, length), at);
                at += Math.max(0, count);
                return count;
            }
        };
    }

    /** The source is spelled here, because the SDK encodes signs that need none, and some servers leave them so. */
    @Override
    @SuppressWarnings("deprecation")
    public void copy(String from, String to, String mark) throws IOException {
        String source = Address.encoded(bucket + "/" + prefix + from, "/:@=,$&;");
        CopyObjectResult result = call(() -> client.copyObject(request -> request.copySource(source)
                .destinationBucket(bucket).destinationKey(prefix + to)
                .metadataDirective(MetadataDirective.REPLACE).contentType(typeOf(to))
                .metadata(mark == null ? Collections.emptyMap() : Collections.singletonMap(MARK, mark))))
                .copyObjectResult();
        requireTag(result == null ? null : result.eTag());
    }

    @Override
    public void delete(String key) throws IOException {
        // Google's server calls it a fault if the key is gone already.
        unlessMissing(key, () -> client.deleteObject(request -> request.bucket(bucket).key(prefix + key)));
    }
}

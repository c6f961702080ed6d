package gpf.io.store.remote;

import gpf.io.IoAction;
import gpf.io.store.Location;
import gpf.io.store.PendingStore;
import gpf.io.store.Store;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.io.UnsupportedEncodingException;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A place on a web server or in S3. Immutable, and it may go to other machines. */
public final class Address implements Location, Serializable {
    private static final long serialVersionUID = 1;
    private static final Pattern WEB = Pattern.compile("(?is)(https?):/+(?:([^/?#]*)@)?([\\w.-]+|\\[[\\da-f:.]+])"
            + "(:\\d{1,5})?(/[^?#]*)?(?:\\?([^#]*))?(?:#.*)?");
    private static final Pattern S3 = Pattern.compile("(?is)s3:/+([\\w.-]+)(/(?!.*\\?.*=).*)?");
    /** People copy the address of the file that their browser has shown. */
    private static final String ROOT_FILE = "/(zarr\\.json|\\.zattrs|\\.zgroup|\\.zarray)$";

    private final String scheme;
    /** With its port; or the bucket. */
    private final String host;
    /** Empty, or with a slash at its start and none at its end. Encoded on the web, and plain in S3. */
    private final String path;
    /** These two are secrets, and null if there are none. */
    private final String user;
    private final String query;
    private final boolean anonymous;

    private Address(String scheme, String host, String path, String user, String query, boolean anonymous) {
        this.scheme = scheme;
        this.host = host;
        this.path = path;
        this.user = user;
        this.query = query;
        this.anonymous = anonymous;
    }

    /**
     * A refusal does not repeat the text, because it is not known which part of that is secret.
     *
     * @param anonymous whether S3 is asked without credentials
     */
    public static Address parse(String given, boolean anonymous) {
        String text = (given.contains(":/") ? given : given.replace('\\', '/'))
                .replaceAll("^[\\s\\h\\ufeff]+|[\\s\\h]+$", "");
        Matcher web = WEB.matcher(text);
        Matcher s3 = S3.matcher(text);
        if (web.matches() && (web.group(4) == null || Integer.parseInt(web.group(4).substring(1)) <= 0xffff)) {
            return new Address(web.group(1).toLowerCase(Locale.ROOT), web.group(3) + Objects.toString(web.group(4), ""),
                    legal(trimmed(web.group(5))), web.group(2), web.group(6) == null || web.group(6).isEmpty() ? null
                    : legal(web.group(6)), false);
        } else if (s3.matches() && !(s3.group(2) + "/").matches("(?s).*/\\.\\.?/.*")) {
            return new Address("s3", s3.group(1), trimmed(s3.group(2)).replaceAll("//+", "/"), null, null, anonymous);
        }
        throw new IllegalArgumentException("an address must be like https://host/image.zarr or "
                + "s3://bucket/image.zarr" + (text.matches("(?is)s3:.*") ? ", without keys, a query or a folder named "
                + "with dots alone" : "") + ". If it is a path, start it with ./");
    }

    private static String trimmed(String path) {
        return path == null ? "" : path.replaceFirst(ROOT_FILE, "").replaceFirst("/+$", "");
    }

    /** Encodes what a URL must not hold, and leaves what is encoded already. */
    static String legal(String typed) {
        return encoded(typed.replaceAll("%(?!\\p{XDigit}{2})", "%25"), "%/?:@!$&'()*+,;=");
    }

    /** With percent signs for all but letters, digits, the usual four and those that are kept. */
    public static String encoded(String text, String kept) {
        StringBuilder result = new StringBuilder();
        for (byte next : text.getBytes(StandardCharsets.UTF_8)) {
            boolean plain = next > 0 && (Character.isLetterOrDigit(next) || ("-._~" + kept).indexOf(next) >= 0);
            result.append(plain ? String.valueOf((char) next) : String.format("%%%02X", next));
        }
        return result.toString();
    }

    static String decoded(String text) {
        try {
            return URLDecoder.decode(legal(text).replace("+", "%2B"), StandardCharsets.UTF_8.name());
        } catch (UnsupportedEncodingException e) {
            throw new IllegalStateException(e);
        }
    }

    public boolean isS3() {
        return scheme.equals("s3");
    }

    /** Whether the other is this place, or lies in it. */
    public boolean holds(Address other) {
        return (other + "/").startsWith(this + "/");
    }

    /** Each character of a key that might mean something to a server is encoded, so that it stays in the store. */
    URL url(String key) throws RequestFault {
        try {
            return new URI(this + "/" + encoded(key, "/") + (query == null ? "" : "?" + query)).toURL();
        } catch (URISyntaxException | MalformedURLException e) {
            throw RequestFault.lasting("it is no valid address");
        }
    }

    /** The value of that header; null without a user. */
    String authorization() {
        return user == null ? null : basic(decoded(user) + (user.contains(":") ? "" : ":"));
    }

    static String basic(String login) {
        return "Basic " + Base64.getEncoder().encodeToString(login.getBytes(StandardCharsets.UTF_8));
    }

    Bucket bucket() throws IOException {
        return Sdk.bucket(host, path.isEmpty() ? "" : path.substring(1) + "/", anonymous);
    }

    String server() {
        return scheme + "://" + host;
    }

    /** A file below it, for messages. */
    String show(String key) {
        return Store.join(toString(), key);
    }

    @Override
    public Optional<Path> path() {
        return Optional.empty();
    }

    @Override
    public String name() {
        String last = path.substring(path.lastIndexOf('/') + 1);
        return isS3() ? last : decoded(last);
    }

    @Override
    public String text() {
        return scheme + "://" + (user == null ? "" : user + "@") + host + path + (query == null ? "" : "?" + query);
    }

    @Override
    public Address resolve(Path relative) {
        return below(relative.toString().replace(File.separatorChar, '/'));
    }

    @Override
    public Address sibling(String name) {
        return parent().below(name);
    }

    public Address parent() {
        return new Address(scheme, host, path.replaceFirst("/[^/]*$", ""), user, query, anonymous);
    }

    private Address below(String key) {
        return new Address(scheme, host, path + "/" + (isS3() ? key : encoded(key, "/")), user, query, anonymous);
    }

    @Override
    public boolean isTaken() throws IOException {
        return new BucketFolder(this).holdsStore();
    }

    /** A run may have been stopped while it cleared its hidden folder away. */
    @Override
    public void restore() {
        IoAction.tidy(() -> Lease.sweep(new BucketFolder(this)));
    }

    @Override
    public Store open() throws IOException {
        return isS3() ? new BucketStore(this) : new RemoteStore(this, new WebTransport(this));
    }

    @Override
    public PendingStore draft(boolean replace, String fingerprint) throws IOException {
        return new PendingBucketStore(this, replace, fingerprint);
    }

    @Override
    public String toString() {
        return server() + path;
    }
}

package gpf.io.store.remote;

import gpf.support.Addresses;
import gpf.support.Product;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.MalformedURLException;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** HTTP and HTTPS, with the JDK alone. */
final class WebTransport implements Transport {
    private static final int MOST_REDIRECTS = 10;
    private static final int MOST_DRAINED = 1 << 16;
    private static final List<Integer> REDIRECTS = Arrays.asList(301, 302, 303, 307, 308);

    private final Address address;
    private final Connector dialer = new Connector();
    private final Proxies proxies = new Proxies(System.getenv());
    /** Null until it is known. Some servers refuse HEAD, or call every file missing; and a signature may be for GET. */
    private volatile Boolean answersHead;

    WebTransport(Address address) {
        this.address = address;
    }

    @Override
    public Reply get(String key, long from, int length) throws IOException {
        HttpURLConnection answer = request("GET", key, Transport.range(from, length));
        int status = answer.getResponseCode();
        boolean partial = status == HttpURLConnection.HTTP_PARTIAL && length != WHOLE;
        if (status != HttpURLConnection.HTTP_OK && !partial) {
            requireMissing(answer, key);
            return null;
        }
        return new Reply(partial ? Objects.toString(answer.getHeaderField("Content-Range"), "") : null,
                answer.getContentLengthLong(), answer::getHeaderField, Watchdog.guard(answer.getInputStream(),
                answer::disconnect), answer::disconnect);
    }

    @Override
    public FileVersion head(String key) throws IOException {
        if (!Boolean.FALSE.equals(answersHead)) {
            HttpURLConnection answer = request("HEAD", key, null);
            int status = answer.getResponseCode();
            if (status == HttpURLConnection.HTTP_OK) {
                answersHead = true;
                answer.getInputStream().close();
                // Some servers give every answer to HEAD the length 0.
                return FileVersion.of(answer::getHeaderField, answer.getContentLengthLong() > 0
                        ? answer.getContentLengthLong() : -1, null);
            } else if (Boolean.TRUE.equals(answersHead) || RequestFault.ofStatus(status, null, null).mayPass) {
                requireMissing(answer, key);
                return FileVersion.MISSING;
            }
            drain(answer);
        }
        FileVersion version = firstByte(key);
        answersHead = answersHead == null && version.exists() ? Boolean.FALSE : answersHead;
        return version;
    }

    private FileVersion firstByte(String key) throws IOException {
        try (Reply reply = fetch(key, 0, 1)) {
            if (reply == null) {
                return FileVersion.MISSING;
            }
            reply.requireFile(0);
            reply.next(1);
            return reply.version;
        }
    }

    /** A login page that is not found says nothing of the file. */
    private void requireMissing(HttpURLConnection answer, String key) throws IOException {
        int status = answer.getResponseCode();
        RequestFault fault = RequestFault.ofStatus(status, answer.getResponseMessage(),
                answer.getHeaderField("Retry-After"));
        drain(answer);
        if (status != HttpURLConnection.HTTP_NOT_FOUND) {
            throw fault;
        } else if (!Address.decoded(answer.getURL().getPath()).endsWith("/" + key)) {
            throw RequestFault.lasting("the server led to " + Addresses.hidden(answer.getURL().toString())
                    + ", which is not found");
        }
    }

    /** So that the connection serves again. */
    private static void drain(HttpURLConnection answer) throws IOException {
        InputStream body = answer.getResponseCode() < HttpURLConnection.HTTP_BAD_REQUEST ? answer.getInputStream()
                : answer.getErrorStream();
        try (InputStream rest = body == null ? null : Watchdog.guard(body, answer::disconnect)) {
            if (rest != null && rest.skip(MOST_DRAINED) == MOST_DRAINED) {
                answer.disconnect();
            }
        }
    }

    /** Follows redirects itself, because Java would not go on to HTTPS, and would take the password along. */
    private HttpURLConnection request(String method, String key, String range) throws IOException {
        URL home = address.url(key);
        URL url = home;
        for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
            URL next = url;
            HttpURLConnection connection = dialer.send(next, () -> blank(method, next, range, isHome(next, home)));
            if (!REDIRECTS.contains(connection.getResponseCode())) {
                return connection;
            }
            url = follow(url, String.valueOf(connection.getHeaderField("Location")), home);
            drain(connection);
        }
        throw RequestFault.lasting("the server redirects more than " + MOST_REDIRECTS + " times");
    }

    private HttpURLConnection blank(String method, URL url, String range, boolean authorized) throws IOException {
        Proxy proxy = proxies.to(url.getProtocol(), url.getHost());
        HttpURLConnection connection = (HttpURLConnection) url.openConnection(proxy);
        Optional.ofNullable(Proxies.authorization(url.getProtocol(), proxy))
                .ifPresent(login -> connection.setRequestProperty("Proxy-Authorization", login));
        connection.setRequestMethod(method);
        connection.setInstanceFollowRedirects(false);
        connection.setUseCaches(false);
        connection.setRequestProperty("User-Agent", "GPF-Bilateral/" + Product.version());
        connection.setRequestProperty("Accept", "*/*");
        connection.setRequestProperty("Accept-Encoding", "identity");
        if (range != null) {
            connection.setRequestProperty("Range", range);
        }
        if (authorized && address.authorization() != null) {
            connection.setRequestProperty("Authorization", address.authorization());
        }
        return connection;
    }

    /** The same host and port, or that host's usual step from HTTP to HTTPS. */
    private static boolean isHome(URL url, URL home) {
        return url.getHost().equalsIgnoreCase(home.getHost()) && (portOf(url) == portOf(home)
                || portOf(url) == url.getDefaultPort() && portOf(home) == home.getDefaultPort());
    }

    private static int portOf(URL url) {
        return url.getPort() < 0 ? url.getDefaultPort() : url.getPort();
    }

    /** The request's query is for its own host alone. */
    static URL follow(URL from, String location, URL home) throws RequestFault {
        try {
            URL to = from.toURI().resolve(Address.legal(location.replaceFirst("(?s)#.*", ""))).toURL();
            if (!to.getProtocol().equals("https") && !(to.getProtocol() + from.getProtocol()).equals("httphttp")) {
                throw RequestFault.lasting("the server redirects to " + Addresses.hidden(to.toString())
                        + ", which is not HTTPS");
            } else if (isHome(to, home) || home.getQuery() == null || to.getQuery() == null) {
                return to;
            }
            String query = QuerySecrets.withoutSecretsOf(home.getQuery(), to.getQuery());
            return new URI(to.toString().replaceFirst("\\?.*", "") + (query.isEmpty() ? "" : "?" + query)).toURL();
        } catch (URISyntaxException | MalformedURLException | IllegalArgumentException e) {
            throw RequestFault.lasting("the server redirects to no valid address");
        }
    }
}

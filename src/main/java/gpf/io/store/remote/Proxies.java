package gpf.io.store.remote;

import java.math.BigInteger;
import java.net.Authenticator;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The way to a host, by the variables that curl reads. Java's own properties go first. Immutable. */
public final class Proxies {
    private static final Pattern PROXY = Pattern.compile(
            "(?is)(?:(\\w+)://)?(?:([^:]*)(?::(.*))?@)?([\\w.-]+|\\[[\\da-f:.]+])(?::(\\d{1,5}))?/*");
    private static final Pattern NUMERIC = Pattern.compile("(\\d{1,3}(?:\\.\\d{1,3}){3}|[\\da-f.]*:[\\da-f:.]*)"
            + "(?:/(\\d{1,3}))?");
    private static final int USUAL_PORT = 1080;
    /** By host and port. */
    private static final Map<String, PasswordAuthentication> LOGINS = new ConcurrentHashMap<>();

    private final Map<String, String> variables;

    public Proxies(Map<String, String> variables) {
        this.variables = variables;
    }

    /** A proxy that cannot be used is a fault, because going round it could be a leak. */
    public Proxy to(String scheme, String host) throws RequestFault {
        // A web server sets HTTP_PROXY from a request's header, so curl leaves that spelling alone.
        String name = firstSet(scheme + "_proxy", scheme.equals("https") ? "HTTPS_PROXY" : "", "all_proxy",
                "ALL_PROXY");
        if (name == null || System.getProperty(scheme + ".proxyHost") != null) {
            return ProxySelector.getDefault().select(URI.create(scheme + "://" + host.replace('_', '-'))).get(0);
        } else if (isExempt(bare(host))) {
            return Proxy.NO_PROXY;
        }
        Matcher parts = PROXY.matcher(variables.get(name).trim());
        String kind = parts.matches() ? Objects.toString(parts.group(1), "http").toLowerCase(Locale.ROOT) : "";
        int port = kind.isEmpty() || parts.group(5) == null ? USUAL_PORT : Integer.parseInt(parts.group(5));
        if (!kind.matches("http|socks5h?") || port > 0xffff) {
            throw RequestFault.lasting(name + " must be like http://HOST:PORT or socks5://HOST:PORT");
        }
        if (parts.group(2) != null) {
            remember(parts.group(4) + ":" + port, new PasswordAuthentication(Address.decoded(parts.group(2)),
                    Address.decoded(Objects.toString(parts.group(3), "")).toCharArray()));
        }
        return new Proxy(kind.equals("http") ? Proxy.Type.HTTP : Proxy.Type.SOCKS,
                InetSocketAddress.createUnresolved(parts.group(4), port));
    }

    /** Null if none is. */
    private String firstSet(String... names) {
        return Arrays.stream(names).filter(name -> !variables.getOrDefault(name, "").isEmpty()).findFirst()
                .orElse(null);
    }

    private static String bare(String host) {
        return host.toLowerCase(Locale.ROOT).replaceAll("^\\.|\\.$|[\\[\\]]", "");
    }

    private boolean isExempt(String host) {
        String name = firstSet("no_proxy", "NO_PROXY");
        String list = name == null ? "" : variables.get(name).trim();
        return list.equals("*") || Arrays.stream(list.split("[,\\s]+")).map(Proxies::bare).anyMatch(entry ->
                NUMERIC.matcher(host).matches() ? isInRange(host, entry) : ("." + host).endsWith("." + entry));
    }

    /** Numbers are never looked up, and neither are names. */
    private static boolean isInRange(String number, String entry) {
        Matcher range = NUMERIC.matcher(entry);
        try {
            byte[] host = numberOf(number);
            byte[] first = range.matches() ? numberOf(range.group(1)) : new byte[0];
            int rest = first.length == 0 || range.group(2) == null ? 0
                    : Byte.SIZE * host.length - Integer.parseInt(range.group(2));
            return host.length == first.length && rest >= 0
                    && new BigInteger(1, host).xor(new BigInteger(1, first)).bitLength() <= rest;
        } catch (UnknownHostException noNumber) {
            return false;
        }
    }

    /** In brackets, Java takes nothing for a name. It gives IPv4 back in four bytes. */
    private static byte[] numberOf(String text) throws UnknownHostException {
        return InetAddress.getByName("[" + (text.contains(":") ? "" : "::ffff:") + text + "]").getAddress();
    }

    /** Java 8 asks only its one authenticator for the password of a tunnel, and only if Basic is allowed there. */
    private static void remember(String proxy, PasswordAuthentication login) {
        if (LOGINS.put(proxy.toLowerCase(Locale.ROOT), login) == null) {
            System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
            Authenticator.setDefault(new Authenticator() {
                @Override
                protected PasswordAuthentication getPasswordAuthentication() {
                    return loginFor(getRequestingHost(), getRequestingPort());
                }
            });
        }
    }

    /** Of a proxy that has been chosen; null if it has none. */
    public static PasswordAuthentication loginFor(String host, int port) {
        return LOGINS.get((host + ":" + port).toLowerCase(Locale.ROOT));
    }

    /** The header Proxy-Authorization of a request that is not tunnelled; null if it needs none. */
    public static String authorization(String scheme, Proxy proxy) {
        InetSocketAddress at = (InetSocketAddress) proxy.address();
        PasswordAuthentication login = proxy.type() != Proxy.Type.HTTP || !scheme.equals("http") ? null
                : loginFor(at.getHostString(), at.getPort());
        return login == null ? null : Address.basic(login.getUserName() + ":" + new String(login.getPassword()));
    }
}

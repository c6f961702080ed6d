package gpf.io.store.remote;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import gpf.io.store.s3.MemoryBucket;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.GZIPOutputStream;

/** The JDK's web server on 127.0.0.1, with the habits and faults of real ones. It has no listings. */
public final class WebServer implements AutoCloseable {
    private static final DateTimeFormatter DATE = DateTimeFormatter.RFC_1123_DATE_TIME.withZone(ZoneOffset.UTC);

    static {
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    public final Queue<Request> requests = new ConcurrentLinkedQueue<>();
    /** Of the bodies of all answers. */
    public final AtomicLong sent = new AtomicLong();
    public final Set<Habit> habits = ConcurrentHashMap.newKeySet();
    public volatile int delayMillis;
    /** Sees each request first. */
    public volatile Trick trick = (request, exchange) -> false;

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();

    /** Ways in which sound servers differ. */
    public enum Habit {
        IGNORES_RANGES, REFUSES_HEAD, HEAD_NOT_FOUND, NO_LENGTHS, NO_TAGS, UNDATED, GZIPS, HIDES_MISSING
    }

    /** The query and the header may be null. */
    public record Request(String method, String path, String query, String authorization) {
        public boolean is(String wanted, String ending) {
            return method.equals(wanted) && path.endsWith(ending);
        }
    }

    /** Returns whether it has answered. */
    public interface Trick {
        boolean play(Request request, HttpExchange exchange) throws IOException, InterruptedException;
    }

    private interface Content {
        void serve(WebServer server, HttpExchange exchange) throws IOException, InterruptedException;
    }

    private WebServer(Content content) throws IOException {
        server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 512);
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            Request request = new Request(exchange.getRequestMethod(), exchange.getRequestURI().getPath(),
                    exchange.getRequestURI().getRawQuery(), exchange.getRequestHeaders().getFirst("Authorization"));
            requests.add(request);
            try (exchange) {
                Thread.sleep(delayMillis);
                if (!trick.play(request, exchange)) {
                    content.serve(this, exchange);
                }
            } catch (InterruptedException closing) {
                Thread.currentThread().interrupt();
            }
        });
        server.start();
    }

    public static WebServer of(Path folder) throws IOException {
        return new WebServer((server, exchange) -> server.serveFile(exchange,
                folder.resolve(exchange.getRequestURI().getPath().substring(1))));
    }

    public static WebServer of(MemoryBucket bucket) throws IOException {
        return new WebServer((server, exchange) -> bucket.serve(exchange));
    }

    /** Passes requests on to another server of this machine. */
    public static WebServer inFrontOf(int port) throws IOException {
        HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        return new WebServer((server, exchange) -> {
            HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port
                    + exchange.getRequestURI().toString().replaceFirst("^http://[^/]*", "")))
                    .method(exchange.getRequestMethod(),
                    HttpRequest.BodyPublishers.ofByteArray(exchange.getRequestBody().readAllBytes()));
            exchange.getRequestHeaders().forEach((name, values) -> {
                if (!name.matches("(?i)host|connection|content-length|expect|proxy-.*")) {
                    request.header(name, values.get(0));
                }
            });
            HttpResponse<byte[]> answer = client.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            exchange.getResponseHeaders().putAll(answer.headers().map());
            exchange.getResponseHeaders().remove("Transfer-Encoding");
            server.sent.addAndGet(answer.body().length);
            answer(exchange, answer.statusCode(), answer.body());
        });
    }

    public String url(String path) {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/" + path;
    }

    /** Returns true, for a trick. */
    public static boolean answer(HttpExchange exchange, int status, byte[] body) throws IOException {
        exchange.getRequestBody().readAllBytes();
        boolean empty = body.length == 0 || exchange.getRequestMethod().equals("HEAD");
        exchange.sendResponseHeaders(status, empty ? -1 : body.length);
        if (!empty) {
            exchange.getResponseBody().write(body);
        }
        return true;
    }

    public static boolean answer(HttpExchange exchange, int status, String... headers) throws IOException {
        for (int i = 0; i < headers.length; i += 2) {
            exchange.getResponseHeaders().set(headers[i], headers[i + 1]);
        }
        return answer(exchange, status, new byte[0]);
    }

    /** Sends two bytes a second for as long as they are taken. */
    public static boolean trickle(HttpExchange exchange, int status) throws IOException, InterruptedException {
        exchange.sendResponseHeaders(status, 0);
        while (true) {
            exchange.getResponseBody().write(' ');
            exchange.getResponseBody().flush();
            Thread.sleep(500);
        }
    }

    private void serveFile(HttpExchange exchange, Path file) throws IOException {
        boolean head = exchange.getRequestMethod().equals("HEAD");
        if (head && (habits.contains(Habit.REFUSES_HEAD) || habits.contains(Habit.HEAD_NOT_FOUND))) {
            answer(exchange, habits.contains(Habit.REFUSES_HEAD) ? 405 : 404);
            return;
        } else if (!Files.isRegularFile(file)) {
            answer(exchange, habits.contains(Habit.HIDES_MISSING) ? 403 : 404, "<html>No</html>".getBytes());
            return;
        }
        Headers headers = exchange.getResponseHeaders();
        long size = Files.size(file);
        if (!habits.contains(Habit.UNDATED)) {
            FileTime time = Files.getLastModifiedTime(file);
            headers.set("Last-Modified", DATE.format(time.toInstant()));
            if (!habits.contains(Habit.NO_TAGS)) {
                headers.set("ETag", "\"" + time.to(TimeUnit.NANOSECONDS) + "-" + size + "\"");
            }
        }
        String range = habits.contains(Habit.IGNORES_RANGES) ? null : exchange.getRequestHeaders().getFirst("Range");
        String[] ends = (range == null ? "0-" + size : range.substring("bytes=".length())).split("-", 2);
        long from = Long.parseLong(ends[0]);
        long to = Math.min(size, Long.parseLong(ends[1]) + 1);
        if (head) {
            if (!habits.contains(Habit.NO_LENGTHS)) {
                headers.set("Content-Length", String.valueOf(size));
            }
            answer(exchange, 200);
        } else if (range != null && from >= size) {
            answer(exchange, 416);
        } else {
            if (range != null) {
                headers.set("Content-Range", "bytes " + from + "-" + (to - 1) + "/" + size);
            }
            send(exchange, range == null ? 200 : 206, file, from, to);
        }
    }

    private void send(HttpExchange exchange, int status, Path file, long from, long to) throws IOException {
        boolean gzip = status == 200 && habits.contains(Habit.GZIPS);
        if (gzip) {
            exchange.getResponseHeaders().set("Content-Encoding", "gzip");
        }
        exchange.sendResponseHeaders(status, gzip || habits.contains(Habit.NO_LENGTHS) ? 0 : from == to ? -1
                : to - from);
        try (InputStream source = Files.newInputStream(file);
                OutputStream out = gzip ? new GZIPOutputStream(exchange.getResponseBody())
                        : exchange.getResponseBody()) {
            source.skipNBytes(from);
            byte[] buffer = new byte[1 << 16];
            for (long left = to - from; left > 0; left -= buffer.length) {
                int count = source.readNBytes(buffer, 0, (int) Math.min(left, buffer.length));
                out.write(buffer, 0, count);
                sent.addAndGet(count);
            }
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}

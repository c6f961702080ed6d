package gpf.io.store.s3;

import com.sun.net.httpserver.HttpExchange;
import gpf.io.store.remote.WebServer;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;

/** As much of S3 as runs use, for tests that need thousands of requests. Each request is one step, as on Amazon's. */
public final class MemoryBucket {
    private static final String MARK = "x-amz-meta-gpf-job";

    final NavigableMap<String, byte[]> files = new ConcurrentSkipListMap<>();
    private final Map<String, String> marks = new HashMap<>();

    private static String keyOf(String path) {
        return path.replaceFirst("^/?lab/?", "");
    }

    private static String tagOf(byte[] content) {
        return UUID.nameUUIDFromBytes(content).toString();
    }

    public void serve(HttpExchange exchange) throws IOException {
        byte[] answer = answer(exchange, exchange.getRequestBody().readAllBytes());
        WebServer.answer(exchange, answer == null ? 404 : 200, answer == null
                ? "<Error><Code>NoSuchKey</Code></Error>".getBytes() : answer);
    }

    /** Null for a missing key. Ranges are ignored. */
    private synchronized byte[] answer(HttpExchange exchange, byte[] body) {
        String key = keyOf(exchange.getRequestURI().getPath());
        String source = exchange.getRequestHeaders().getFirst("x-amz-copy-source");
        boolean puts = exchange.getRequestMethod().equals("PUT");
        byte[] content = !puts ? files.get(key) : source == null ? body
                : files.get(keyOf(URLDecoder.decode(source, StandardCharsets.UTF_8)));
        if (key.isEmpty()) {
            return list(exchange.getRequestURI().getQuery()).getBytes(StandardCharsets.UTF_8);
        } else if (exchange.getRequestMethod().equals("DELETE")) {
            files.remove(key);
            return new byte[0];
        } else if (content == null) {
            return null;
        } else if (puts) {
            files.put(key, content);
            marks.put(key, exchange.getRequestHeaders().getFirst(MARK));
        }
        exchange.getResponseHeaders().set("ETag", tagOf(content));
        Optional.ofNullable(marks.get(key)).ifPresent(mark -> exchange.getResponseHeaders().set(MARK, mark));
        return !puts ? content : source == null ? new byte[0]
                : ("<CopyObjectResult><ETag>" + tagOf(content) + "</ETag></CopyObjectResult>").getBytes();
    }

    private String list(String query) {
        String prefix = query.replaceFirst(".*prefix=([^&]*).*", "$1");
        return files.subMap(prefix, prefix + Character.MAX_VALUE).entrySet().stream().map(file -> {
            int slash = query.contains("delimiter") ? file.getKey().indexOf('/', prefix.length()) : -1;
            return slash < 0 ? "<Contents><Key>%s</Key><ETag>%s</ETag></Contents>".formatted(file.getKey(),
                    tagOf(file.getValue())) : "<CommonPrefixes><Prefix>%s</Prefix></CommonPrefixes>".formatted(
                    file.getKey().substring(0, slash + 1));
        }).distinct().collect(Collectors.joining("", "<ListBucketResult><IsTruncated>false</IsTruncated>",
                "</ListBucketResult>"));
    }
}

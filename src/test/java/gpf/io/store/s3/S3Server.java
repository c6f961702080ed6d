package gpf.io.store.s3;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Programs;
import gpf.io.store.remote.WebServer;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** s3rver or a bucket in memory, on 127.0.0.1 and behind a web server that sees each request. */
public final class S3Server implements AutoCloseable {
    public static final String BUCKET = "s3://lab/";
    /** The account that s3rver knows. */
    public static final String KEY = "S3RVER";
    public static final String SECRET = "never-shown-secret";

    private static final String PROGRAM = "target/node/node_modules/s3rver/bin/s3rver.js";
    private static final String SUFFIX = "._S3rver_object";

    public final WebServer front;
    /** Either these two are null, or the last. */
    private Path objects;
    private Process process;
    private MemoryBucket memory;

    public S3Server() throws IOException {
        memory = new MemoryBucket();
        front = WebServer.of(memory);
    }

    public S3Server(Path folder) throws IOException, InterruptedException {
        Programs.require("test", "-f", PROGRAM);
        Path log = folder.resolve("s3rver.log");
        objects = Files.createDirectories(folder.resolve("s3rver")).resolve("lab");
        // It makes the tokens of its listings with DES.
        process = Programs.start(log, "node", "--openssl-legacy-provider", PROGRAM, "-s", "-a", "127.0.0.1", "-p", 0,
                "-d", objects.getParent(), "--configure-bucket", "lab");
        Matcher port = Pattern.compile("listening on .*:(\\d+)\\s").matcher("");
        while (!port.reset(Files.readString(log)).find()) {
            assertTrue(process.isAlive(), Files.readString(log));
            Thread.sleep(20);
        }
        front = WebServer.inFrontOf(Integer.parseInt(port.group(1)));
    }

    /** The words that give a program the endpoint and no credentials, so that it asks no other address. */
    public List<String> withoutKeys() {
        return List.of("env", "-u", "AWS_PROFILE", "-u", "AWS_ACCESS_KEY_ID", "-u", "AWS_SESSION_TOKEN", "-u",
                "AWS_ENDPOINT_URL_S3", "-u", "AWS_WEB_IDENTITY_TOKEN_FILE", "-u", "AWS_CONTAINER_CREDENTIALS_FULL_URI",
                "-u", "AWS_CONTAINER_CREDENTIALS_RELATIVE_URI", "AWS_EC2_METADATA_DISABLED=true",
                "AWS_CONFIG_FILE=/dev/null", "AWS_SHARED_CREDENTIALS_FILE=/dev/null",
                "AWS_ENDPOINT_URL=" + front.url(""));
    }

    public List<String> withKeys() {
        return Stream.concat(withoutKeys().stream(), Stream.of("AWS_ACCESS_KEY_ID=" + KEY,
                "AWS_SECRET_ACCESS_KEY=" + SECRET)).toList();
    }

    /** The same for runs within this JVM. */
    public Map<String, String> properties() {
        return Map.of("aws.endpointUrl", front.url(""), "aws.endpointUrlS3", front.url(""),
                "aws.accessKeyId", KEY, "aws.secretAccessKey", SECRET,
                "aws.disableEc2Metadata", "true");
    }

    /** Those below a prefix, from its own files and so without the product's help. */
    public List<String> keys(String prefix) throws IOException {
        if (memory != null) {
            return memory.files.subMap(prefix + "/", prefix + "0").keySet().stream()
                    .map(key -> key.substring(prefix.length() + 1)).toList();
        }
        try (Stream<Path> all = Files.walk(objects)) {
            return all.map(file -> objects.relativize(file).toString())
                    .filter(name -> name.endsWith(SUFFIX) && name.startsWith(prefix + "/"))
                    .map(name -> name.substring(prefix.length() + 1, name.length() - SUFFIX.length())).sorted()
                    .toList();
        }
    }

    /** Of s3rver. */
    public boolean has(String key) {
        return Files.exists(objects.resolve(key + SUFFIX));
    }

    public Path download(String prefix, Path folder) throws IOException {
        for (String key : keys(prefix)) {
            Files.createDirectories(folder.resolve(key).getParent());
            Files.write(folder.resolve(key), memory != null ? memory.files.get(prefix + "/" + key)
                    : Files.readAllBytes(objects.resolve(prefix + "/" + key + SUFFIX)));
        }
        return folder;
    }

    public void put(String key, byte[] content) throws IOException {
        HttpURLConnection request = (HttpURLConnection) URI.create(front.url("lab/" + URLEncoder.encode(key,
                StandardCharsets.UTF_8).replace("+", "%20").replace("%2F", "/"))).toURL().openConnection();
        request.setRequestMethod("PUT");
        request.setRequestProperty("Content-Type", "application/octet-stream");
        request.setDoOutput(true);
        request.getOutputStream().write(content);
        assertEquals(200, request.getResponseCode());
        request.getInputStream().close();
    }

    /** Of a bucket in memory, and behind the back of any run. Returns whether it was there. */
    public boolean delete(String key) {
        return memory.files.remove(key) != null;
    }

    /** Returns its address. */
    public String upload(Path store, String prefix) throws IOException {
        try (Stream<Path> all = Files.walk(store)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                put(prefix + "/" + store.relativize(file), Files.readAllBytes(file));
            }
        }
        return BUCKET + prefix;
    }

    @Override
    public void close() {
        front.close();
        Optional.ofNullable(process).ifPresent(running -> running.destroyForcibly().onExit().join());
    }
}

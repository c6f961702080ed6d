package gpf.io.store.remote;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** A file, or a range of it, as it arrives. Closing it before its end drops the connection. */
public final class Reply implements Closeable {
    private static final Pattern RANGE = Pattern.compile("(?i)bytes[ =](\\d{1,18})-\\d+/(?:(\\d{1,18})|\\*)");
    private static final Pattern PAGE = Pattern.compile(
            "(?is)(\u00ef\u00bb\u00bf)?\\s*<(!doctype\\s+html|html[\\s>]).*");
    private static final Pattern TEXT = Pattern.compile("[\\s\\x20-\\x7e\\xa0-\\xff]*");
    private static final int SNIFFED = 64;

    final FileVersion version;
    /** Whether the body is all of the file, whatever was asked for. */
    final boolean whole;
    private final long start;
    private final String encoding;
    private final InputStream stored;
    /** Null until it is known to be a file. */
    private PushbackInputStream body;
    private final Runnable abort;
    private final boolean calledHtml;
    private long received;
    private boolean ended;

    /**
     * @param range the header Content-Range, or null for all of the file
     * @param length of the body; -1 if it is not told
     * @param headers by their names, null for those that are absent
     */
    public Reply(String range, long length, UnaryOperator<String> headers, InputStream body, Runnable abort) {
        Matcher parts = RANGE.matcher(String.valueOf(range));
        whole = range == null;
        start = whole ? 0 : parts.matches() ? Long.parseLong(parts.group(1)) : -1;
        version = FileVersion.of(headers, whole ? length
                : start >= 0 && parts.group(2) != null ? Long.parseLong(parts.group(2)) : -1, null);
        encoding = encoding(headers);
        calledHtml = String.valueOf(headers.apply("Content-Type")).contains("html");
        stored = body;
        this.abort = abort;
    }

    /** Empty for plain bytes. Some servers repeat how a file was uploaded, although they have undone that. */
    static String encoding(UnaryOperator<String> headers) {
        return Objects.toString(headers.apply("Content-Encoding"), "").toLowerCase(Locale.ROOT)
                .replaceAll("aws-chunked|identity|,", " ").trim();
    }

    /** Whether it is a range of packed bytes, and so none of the file. */
    boolean isPackedPart() {
        return !whole && !encoding.isEmpty();
    }

    /** Of bytes that are at hand. They start here, or with -1 are a whole file. */
    static Reply of(byte[] bytes, long from) {
        return new Reply(from < 0 ? null : "bytes " + from + "-" + (from + bytes.length - 1) + "/*", bytes.length,
                name -> null, new ByteArrayInputStream(bytes), () -> { });
    }

    /** A portal or a proxy may answer any request with a page of its own, and call that a success. */
    void requireFile(long from) throws IOException {
        if (!whole && start != from) {
            throw RequestFault.passing("the server sent another range than was asked for");
        } else if (!encoding.matches("|(x-)?gzip")) {
            throw RequestFault.lasting("the server sent it in the encoding " + encoding + ", which was not asked for");
        }
        body = new PushbackInputStream(encoding.isEmpty() ? stored : new GZIPInputStream(stored), SNIFFED);
        byte[] first = new byte[SNIFFED];
        int count = fill(first);
        String text = new String(first, 0, count, StandardCharsets.ISO_8859_1);
        if (whole && (PAGE.matcher(text).matches() || calledHtml && text.contains("<")
                && TEXT.matcher(text).matches())) {
            throw RequestFault.lasting("the server sent a web page in its place, perhaps to ask for a login");
        }
        body.unread(first, 0, count);
        received = 0;
    }

    private int fill(byte[] out) throws IOException {
        int count = 0;
        for (int read = 0; read >= 0 && count < out.length; count += Math.max(0, read)) {
            read = body.read(out, count, out.length - count);
            ended = read < 0;
        }
        received += count;
        return count;
    }

    /** A whole file as it is stored, which may be a web page. */
    byte[] all() throws IOException {
        body = new PushbackInputStream(stored);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        while (!ended) {
            bytes.write(next(1 << 16));
        }
        return bytes.toByteArray();
    }

    /** Fewer bytes only at the true end of a whole file. */
    byte[] next(int most) throws IOException {
        boolean sized = whole && version.size >= 0;
        byte[] bytes = new byte[sized ? (int) Math.min(most, version.size - received) : most];
        int count = fill(bytes);
        if (count < bytes.length && (sized || !whole)) {
            throw RequestFault.passing("the answer broke off after " + received + " bytes");
        }
        ended |= !whole || sized && received == version.size;
        return count == bytes.length ? bytes : Arrays.copyOf(bytes, count);
    }

    @Override
    public void close() throws IOException {
        if (ended) {
            body.close();
        } else {
            abort.run();
        }
    }
}

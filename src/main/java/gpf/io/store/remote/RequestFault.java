package gpf.io.store.remote;

import gpf.support.Addresses;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Objects;

/** Why one request failed, in words that hold no secret and do not name the file. */
public final class RequestFault extends IOException {
    private static final long serialVersionUID = 1;
    private static final int FORBIDDEN = 403;
    private static final int NO_SUCH_RANGE = 416;

    final boolean mayPass;
    /** 0 if there was no answer. */
    private final int status;
    /** S3's code for the error, or the words after a web server's status. */
    private String name = "";
    /** How long the server has asked to be left alone. */
    long waitMillis;

    private RequestFault(String reason, boolean mayPass, int status) {
        super(reason);
        this.mayPass = mayPass;
        this.status = status;
    }

    public static RequestFault passing(String reason) {
        return new RequestFault(reason, true, 0);
    }

    public static RequestFault lasting(String reason) {
        return new RequestFault(reason, false, 0);
    }

    /** @param retryAfter that header, or null */
    public static RequestFault ofStatus(int status, String name, String retryAfter) {
        boolean mayPass = status == 408 || status == 429 || status >= 500 && status != 501;
        RequestFault fault = new RequestFault(("the server answered " + status + " " + Objects.toString(name, ""))
                .trim(), mayPass, status);
        fault.name = Objects.toString(name, "");
        fault.waitMillis = retryAfter == null ? 0 : millisOf(retryAfter.trim());
        return fault;
    }

    /** Of a number of seconds, or until a date. */
    private static long millisOf(String retryAfter) {
        try {
            return retryAfter.matches("\\d{1,9}(\\.\\d+)?") ? (long) (1000 * Double.parseDouble(retryAfter))
                    : Math.max(0, Instant.from(DateTimeFormatter.RFC_1123_DATE_TIME.parse(retryAfter)).toEpochMilli()
                    - System.currentTimeMillis());
        } catch (DateTimeException neither) {
            return 0;
        }
    }

    /** The JDK's and the SDK's own texts may hold a whole address. */
    static RequestFault of(IOException failure) {
        if (failure instanceof RequestFault) {
            return (RequestFault) failure;
        }
        String text = Addresses.hidden(Objects.toString(failure.getMessage(), failure.getClass().getSimpleName()));
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof CertificateException) {
                return lasting("Java does not trust the server's certificate: " + text);
            }
        }
        return passing(failure instanceof SocketTimeoutException ? "the server did not answer in time (" + text + ")"
                : failure instanceof UnknownHostException ? "the host " + text + " is unknown"
                : "the connection failed (" + text + ")");
    }

    boolean isNoSuchRange() {
        return status == NO_SUCH_RANGE;
    }

    /** Whether the file is refused, and not the credentials as such. */
    public boolean isRefusal() {
        return status == FORBIDDEN && !name.matches(".*(Signature|AccessKey|Token).*");
    }
}

package gpf.io.store.remote;

import gpf.io.IoAction;
import gpf.io.IoLoops;
import gpf.io.store.TooLongException;
import gpf.io.store.TransferException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;

/** Sends requests, a bounded number at once, and tries again where a fault may pass. For any number of threads. */
public final class Requests {
    public static final int AT_ONCE = 64;
    /** Those that only ask for a file's state take no memory and no bandwidth, so more may be under way. */
    public static final int CHECKS_AT_ONCE = 4 * AT_ONCE;

    private static final Semaphore ROOM = new Semaphore(CHECKS_AT_ONCE, true);
    private static final int USUAL_SECONDS = 20;
    private static final int TRIES = 8;
    /** One that limits its rate turns most away, and still gets through all of them. */
    private static final int TRIES_WHILE_OTHERS_SUCCEED = 64;
    /** A server that has never answered is more likely mistyped than busy. */
    private static final int TRIES_AT_FIRST_CONTACT = 3;
    /** As shares of the time-out: the first pause, which then doubles, and the longest time without any success. */
    private static final double FIRST_PAUSE = 0.01;
    private static final double PATIENCE = 3;
    /** Of the pauses that a server asks for, one request takes so much in all, beside that. */
    private static final long MOST_ASKED_MILLIS = 600_000;
    private static final long MOST_WAY_MILLIS = 1000;

    static {
        // Java would keep five connections open, and shake hands again for all the others.
        System.getProperties().putIfAbsent("http.maxConnections", String.valueOf(CHECKS_AT_ONCE));
    }

    private final Address address;
    private final Throttle throttle;
    /** Of the last request that gave up on a fault that might have passed. */
    private volatile TransferException givenUp;
    /** In nanoseconds; null until the server has answered. */
    private volatile Long lastAnswer;

    interface Call<T> {
        T send() throws IOException;
    }

    Requests(Address address) {
        this.address = address;
        throttle = Throttle.of(address.server());
    }

    /** How long a server may stay silent. */
    public static int timeoutMillis() {
        return 1000 * Math.max(1, Math.min(86_400, Integer.getInteger("gpf.timeout", USUAL_SECONDS)));
    }

    /** The call must send no further request through here. Other threads work while it waits. */
    <T> T send(String key, Call<T> call) throws IOException {
        return send(key, CHECKS_AT_ONCE / AT_ONCE, call);
    }

    FileVersion check(String key, Transport transport) throws IOException {
        return send(key, 1, () -> transport.head(key));
    }

    void run(String key, IoAction action) throws IOException {
        send(key, () -> {
            action.run();
            return null;
        });
    }

    private <T> T send(String key, int room, Call<T> call) throws IOException {
        List<T> result = new ArrayList<>();
        TransferException givenUpBefore = givenUp;
        // Waiting here keeps the thread's place in its pool, so that no thread is started only to wait too.
        ROOM.acquireUninterruptibly(room);
        IoLoops.await(() -> {
            try {
                result.add(retrying(key, call, givenUpBefore));
            } finally {
                ROOM.release(room);
            }
        });
        return result.get(0);
    }

    private <T> T retrying(String key, Call<T> call, TransferException givenUpBefore) throws IOException {
        long start = System.nanoTime();
        Long answerBefore = lastAnswer;
        long asked = 0;
        for (int tries = 1;; tries++) {
            RequestFault fault = null;
            long pause;
            throttle.enter();
            try {
                requireHope(givenUpBefore);
                T result = call.send();
                lastAnswer = System.nanoTime();
                return result;
            } catch (TransferException | TooLongException settled) {
                throw settled;
            } catch (IOException e) {
                fault = RequestFault.of(e);
                pause = Math.max(fault.waitMillis, (long) (FIRST_PAUSE * timeoutMillis()
                        * (1 << Math.min(tries, TRIES - 1) - 1) * ThreadLocalRandom.current().nextDouble(0.5, 1)));
                asked += fault.waitMillis;
                if (!fault.mayPass || tries >= mostTries(e, answerBefore) || asked > MOST_ASKED_MILLIS
                        || millisInVain(start) + pause - asked > PATIENCE * timeoutMillis()) {
                    throw giveUp(key, fault, tries);
                }
            } finally {
                throttle.leave(fault != null && fault.mayPass);
            }
            answerBefore = lastAnswer;
            sleep(pause);
        }
    }

    private int mostTries(IOException failure, Long answerBefore) {
        if (lastAnswer == null && (failure instanceof ConnectException || failure instanceof UnknownHostException)) {
            return TRIES_AT_FIRST_CONTACT;
        }
        return Objects.equals(lastAnswer, answerBefore) ? TRIES : TRIES_WHILE_OTHERS_SUCCEED;
    }

    /** The wait for a turn at a slow server does not count while that serves other requests. */
    private double millisInVain(long start) {
        long now = System.nanoTime();
        return Math.min(now - start, lastAnswer == null ? Long.MAX_VALUE : now - lastAnswer) / 1e6;
    }

    private TransferException giveUp(String key, RequestFault fault, int tries) {
        TransferException failure = new TransferException(address.show(key) + ": " + fault.getMessage()
                + (fault.waitMillis > 0 ? " and asked for a pause of " + (fault.waitMillis + 999) / 1000 + " s" : "")
                + (tries > 1 ? ", in the last of " + tries + " tries" : ""), false);
        failure.initCause(fault);
        if (fault.mayPass) {
            givenUp = failure;
        }
        return failure;
    }

    /** Once one request has given up, those that were under way with it do so too, in its words. */
    private void requireHope(TransferException givenUpBefore) throws TransferException {
        if (givenUp != givenUpBefore) {
            throw new TransferException(givenUp.getMessage(), false);
        }
    }

    static boolean wasRefused(TransferException failure) {
        return failure.getCause() instanceof RequestFault && ((RequestFault) failure.getCause()).isRefusal();
    }

    /** For two runs that have met, so that they do not meet again. */
    public static void giveWay() {
        sleep(ThreadLocalRandom.current().nextLong(MOST_WAY_MILLIS));
    }

    private static void sleep(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the filter was cancelled");
        }
    }
}

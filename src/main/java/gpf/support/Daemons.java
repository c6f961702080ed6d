package gpf.support;

import java.util.concurrent.ThreadFactory;

/** Threads that do not keep Java from ending. */
public final class Daemons implements ThreadFactory {
    private final String name;

    public Daemons(String name) {
        this.name = name;
    }

    @Override
    public Thread newThread(Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }
}

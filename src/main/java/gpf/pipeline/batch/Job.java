package gpf.pipeline.batch;

import gpf.Progress;
import gpf.io.IoConsumer;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Numbered steps of work on something that is open, such as a batch, a store or a task. Where the job was made it works
 * on that very thing, and on any other machine it opens its own.
 */
public final class Job<T, R extends Serializable> implements Serializable {
    private static final long serialVersionUID = 1;

    public final long steps;
    private final transient T open;
    private final Opener<T> opener;
    private final Work<T, R> work;

    /** Opens the thing for as long as the user runs. */
    interface Opener<T> extends Serializable {
        void open(IoConsumer<T> user) throws IOException;
    }

    /** It must be safe to run a range of steps again, even at the same time. */
    interface Work<T, R> extends Serializable {
        R run(T open, long from, long to, Progress progress) throws IOException;
    }

    Job(long steps, T open, Opener<T> opener, Work<T, R> work) {
        this.steps = steps;
        this.open = open;
        this.opener = opener;
        this.work = work;
    }

    public R run(long from, long to, Progress progress) throws IOException {
        if (open != null) {
            return work.run(open, from, to, progress);
        }
        List<R> result = new ArrayList<>();
        opener.open(own -> result.add(work.run(own, from, to, progress)));
        return result.get(0);
    }
}

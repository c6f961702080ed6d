package gpf.io;

import gpf.Progress;
import gpf.support.Crew;
import java.io.IOException;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;

/** Runs numbered steps of work, here or on other machines. */
public interface Cluster {
    /** Runs all steps in one go, on this machine's threads. */
    Cluster LOCAL = new Cluster() {
        @Override
        public <R extends Serializable> List<R> run(long steps, Job<R> job, Progress progress) throws IOException {
            return Collections.singletonList(job.run(0, steps, progress));
        }

        @Override
        public <R extends Serializable> R runWhole(long steps, Job<R> job) throws IOException {
            return job.run(0, steps, Progress.none());
        }

        @Override
        public int cores() {
            return Crew.threads();
        }
    };

    /** It must be safe to run a range of steps again, even at the same time. */
    interface Job<R extends Serializable> extends Serializable {
        R run(long from, long to, Progress progress) throws IOException;
    }

    /** The results of ranges that make up all steps, in their order. */
    <R extends Serializable> List<R> run(long steps, Job<R> job, Progress progress) throws IOException;

    /** Runs all steps as one task. Any number of threads may wait for tasks at once. */
    <R extends Serializable> R runWhole(long steps, Job<R> job) throws IOException;

    /** Those that it has now. */
    int cores() throws IOException;
}

package gpf.pipeline.batch;

import gpf.Progress;
import gpf.support.WorkerPool;
import java.io.IOException;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;

/** Runs jobs, here or on other machines. */
public interface Cluster {
    /** Runs all steps in one go, on this machine's threads. */
    Cluster LOCAL = new Cluster() {
        @Override
        public <R extends Serializable> List<R> run(Job<?, R> job, Progress progress) throws IOException {
            return Collections.singletonList(job.run(0, job.steps, progress));
        }

        @Override
        public <R extends Serializable> R runWhole(Job<?, R> job) throws IOException {
            return job.run(0, job.steps, Progress.none());
        }

        @Override
        public int cores() {
            return WorkerPool.threads();
        }
    };

    /** The results of ranges that make up all steps, in their order. */
    <R extends Serializable> List<R> run(Job<?, R> job, Progress progress) throws IOException;

    /** Runs all steps as one task. Any number of threads may wait for tasks at once. */
    <R extends Serializable> R runWhole(Job<?, R> job) throws IOException;

    /** Those that it has now. */
    int cores() throws IOException;
}

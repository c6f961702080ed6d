package gpf.pipeline.batch;

import gpf.support.Heap;
import gpf.support.WorkerPool;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Runs steps on a cluster so that one which fails for good takes no other with it. */
final class ClusterTasks {
    private static final int TASKS_PER_CORE = 8;
    /** Executors may still be on their way when the cores are counted. */
    private static final int LEAST_TASKS = 256;
    /** Each takes a waiting thread of the driver. */
    private static final int MOST_TASKS = 4096;
    private static final double BYTES_PER_IMAGE = 100e6;

    private ClusterTasks() {
    }

    /** How many images the driver can hold open while their blocks are spread. */
    static int openAtOnce() {
        return Heap.atOnce(LEAST_TASKS, BYTES_PER_IMAGE);
    }

    /** Cuts steps into at most so many runs of neighbours. */
    static <S> List<List<S>> cut(List<S> steps, int most) {
        int count = Math.min(steps.size(), most);
        return LongStream.range(0, count).mapToObj(i -> steps.subList((int) (steps.size() * i / count),
                (int) (steps.size() * (i + 1) / count))).collect(Collectors.toList());
    }

    /**
     * Each task is a job of its own. The steps of one that fails are tried again one by one.
     *
     * @param job makes the job for some steps, which returns its copies of them
     * @param done is given a step and its copy, from any thread
     */
    static <S extends Serializable> void run(Cluster cluster, List<S> steps,
            Function<List<S>, Job<?, S[]>> job, BiConsumer<S, S> done,
            BiConsumer<S, IOException> failed) {
        List<List<S>> tasks;
        try {
            tasks = cut(steps, steps.size() <= LEAST_TASKS ? LEAST_TASKS
                    : Math.max(LEAST_TASKS, Math.min(MOST_TASKS, TASKS_PER_CORE * cluster.cores())));
        } catch (IOException noCluster) {
            steps.forEach(step -> failed.accept(step, noCluster));
            return;
        }
        WorkerPool.forEach(tasks.size(), index -> {
            List<S> task = tasks.get((int) index);
            try {
                S[] copies = cluster.runWhole(job.apply(task));
                IntStream.range(0, copies.length).forEach(i -> done.accept(task.get(i), copies[i]));
            } catch (IOException e) {
                if (task.size() == 1) {
                    failed.accept(task.get(0), e);
                } else {
                    cut(task, task.size()).forEach(step -> run(cluster, step, job, done, failed));
                }
            }
        });
    }
}

package gpf.app.spark;

import gpf.Progress;
import gpf.io.IoLoops;
import gpf.pipeline.batch.Cluster;
import gpf.pipeline.batch.Job;
import gpf.support.Failures;
import gpf.support.WorkerPool;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Runs ranges of steps as Spark's tasks. Spark is called by reflection, so that the build need not download it and one
 * jar serves all its versions. It starts with the first job.
 */
final class SparkCluster implements Cluster, AutoCloseable {
    private static final String API = "org.apache.spark.api.java.";
    /** This bounds the driver's memory. */
    private static final int MOST_TASKS = 50_000;
    /** Neighbouring steps share input chunks, so a task takes several while there are this many tasks for a core. */
    private static final int TASKS_PER_CORE = 8;
    private static final int STEPS_PER_TASK = 8;

    private Object context;

    /** Spark's Function from a task's number to its result. */
    private static final class Range implements InvocationHandler, Serializable {
        private static final long serialVersionUID = 1;

        private final Job<?, ?> job;
        private final int tasks;
        private final int threads;

        Range(Job<?, ?> job, int tasks, int threads) {
            this.job = job;
            this.tasks = tasks;
            this.threads = threads;
        }

        @Override
        public Object invoke(Object proxy, Method method, Object[] arguments) throws ReflectiveOperationException {
            if (method.getDeclaringClass() == Object.class) {
                return method.invoke(this, arguments);
            }
            int task = (Integer) arguments[0];
            Object[] result = new Object[1];
            System.setProperty("java.awt.headless", "true");
            WorkerPool.run(threads, () -> {
                try {
                    result[0] = job.run(job.steps * task / tasks, job.steps * (task + 1) / tasks, Progress.none());
                } catch (IOException | RuntimeException | OutOfMemoryError e) {
                    throw new IllegalStateException(Failures.describe(e));
                }
            });
            return result[0];
        }
    }

    private interface Call<T> {
        T on(Object spark) throws ReflectiveOperationException;
    }

    private synchronized Object context() throws ReflectiveOperationException {
        if (context == null) {
            Class<?> type = Class.forName("org.apache.spark.SparkConf");
            context = Class.forName(API + "JavaSparkContext").getConstructor(type)
                    .newInstance(type.getConstructor().newInstance());
        }
        return context;
    }

    /** The driver's other threads work while this one waits. */
    private <T> T call(Call<T> call) throws IOException {
        List<T> result = new ArrayList<>();
        IoLoops.await(() -> {
            try {
                result.add(call.on(context()));
            } catch (InvocationTargetException e) {
                Throwable cause = e.getCause();
                while (cause.getCause() != null) {
                    cause = cause.getCause();
                }
                throw new IOException("on Spark: " + String.valueOf(cause.getMessage()).replaceFirst("(?s)\\R.*", ""),
                        e);
            } catch (ReflectiveOperationException e) {
                throw new IOException("this jar runs under spark-submit, with Spark 3.5 or later", e);
            }
        });
        return result.get(0);
    }

    @Override
    public int cores() throws IOException {
        return call(spark -> (Integer) spark.getClass().getMethod("defaultParallelism").invoke(spark));
    }

    @Override
    public <R extends Serializable> List<R> run(Job<?, R> job, Progress progress) throws IOException {
        List<R> all = collect(job, (int) Math.min(Math.min(job.steps, MOST_TASKS),
                Math.max(job.steps / STEPS_PER_TASK, (long) TASKS_PER_CORE * cores())));
        progress.report(1);
        return all;
    }

    @Override
    public <R extends Serializable> R runWhole(Job<?, R> job) throws IOException {
        return collect(job, 1).get(0);
    }

    @SuppressWarnings("unchecked")
    private <R extends Serializable> List<R> collect(Job<?, R> job, int tasks) throws IOException {
        return call(spark -> {
            Object numbers = spark.getClass().getMethod("parallelize", List.class, int.class).invoke(spark,
                    IntStream.range(0, tasks).boxed().collect(Collectors.toList()), tasks);
            Class<?> function = Class.forName(API + "function.Function");
            Object results = numbers.getClass().getMethod("map", function).invoke(numbers, Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {function},
                    new Range(job, tasks, Integer.getInteger("spark.task.cpus", 1))));
            return new ArrayList<>((List<R>) results.getClass().getMethod("collect").invoke(results));
        });
    }

    @Override
    public void close() {
        try {
            if (context != null) {
                ((Closeable) context).close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

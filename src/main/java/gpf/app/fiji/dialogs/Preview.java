package gpf.app.fiji.dialogs;

import gpf.Progress;
import gpf.app.fiji.images.GuideImages;
import gpf.app.fiji.images.StackVolume;
import gpf.image.Channel;
import gpf.image.Region;
import gpf.pipeline.options.Option;
import gpf.pipeline.options.Options;
import gpf.pipeline.task.FilterTask;
import gpf.pipeline.task.Measurements;
import gpf.support.Daemons;
import gpf.support.Failures;
import gpf.support.Heap;
import gpf.support.Message;
import gpf.support.Product;
import gpf.support.WorkerPool;
import ij.ImagePlus;
import ij.Prefs;
import ij.gui.Overlay;
import java.awt.EventQueue;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Works out what is automatic, and filters the current plane: first what is visible, then all of it. Results are kept
 * until the pixels change. Its methods are for the event thread; filtering and drawing each have a thread of their own.
 */
final class Preview implements AutoCloseable {
    private static final Message WORKING = Message.note("Working...");
    /** If more is visible, its middle comes first. */
    private static final int FIRST_SIDE = 768;
    private static final double HEAP_SHARE = 0.05;

    private final ImagePlus image;
    private final Consumer<Message> status;
    private final Function<RunForecast, Message> wording;
    private final Consumer<RunForecast> resolved;
    private final CanvasLayer layer;
    private final ExecutorService worker = thread("preview");
    private final ExecutorService painter = thread("preview drawing");
    private final AtomicLong drawing = new AtomicLong();
    private final Map<String, Job> finished = new LinkedHashMap<>(16, 0.75f, true);
    private Measurements measurements = new Measurements();
    private Job job;
    /** Null while the preview is off. */
    private String view;
    private String place = "";

    /** The work for one plane and one set of options. */
    private static final class Job {
        String key;
        boolean filters;
        volatile boolean cancelled;
        PreviewPicture filtered;
        RunForecast forecast;
        /** What stands before the forecast: that the work goes on, why it failed, or nothing. */
        Message text = WORKING;
    }

    Preview(ImagePlus image, Consumer<Message> status, Function<RunForecast, Message> wording,
            Consumer<RunForecast> resolved) {
        this.image = image;
        this.status = status;
        this.wording = wording;
        this.resolved = resolved;
        layer = new CanvasLayer(image);
    }

    private static ExecutorService thread(String name) {
        return Executors.newSingleThreadExecutor(new Daemons(Product.NAME + " " + name));
    }

    /** Does only as much as has changed. Throws at once if the options do not fit the image. */
    void update(Options options, Region region, String wantedView) {
        Region plane = region.onPlane(image.getZ() - 1, image.getT() - 1);
        String key = options.toMap() + " " + plane.fingerprint();
        view = wantedView;
        if (!plane.fingerprint().equals(place)) {
            place = plane.fingerprint();
            layer.show(null);
        }
        if (job == null || !job.key.equals(key) || view != null && !job.filters) {
            Job next = finished.containsKey(key) ? finished.get(key) : start(key, options, plane);
            cancel();
            job = next;
        }
        present();
    }

    private Job start(String key, Options options, Region plane) {
        Job started = new Job();
        started.key = key;
        started.filters = view != null;
        ImagePlus guide = GuideImages.find(options.get(Option.GUIDE));
        Function<Measurements, FilterTask> tasks = known -> new FilterTask(new StackVolume(image),
                guide == null ? null : new StackVolume(guide), options, known);
        List<Region> parts = visibleFirst(plane);
        Map<Region, FilterTask> steps = new LinkedHashMap<>();
        Measurements measured = measurements;
        for (Region part : started.filters ? parts : Collections.singletonList(plane)) {
            steps.put(part, tasks.apply(measured));
        }
        int channel = image.getC() - 1;
        Progress progress = new Progress(fraction -> { }, () -> started.cancelled);
        worker.execute(() -> WorkerPool.run(Prefs.getThreads(), () -> {
            try {
                steps.forEach((part, task) -> {
                    progress.check();
                    task.measure(progress);
                    PreviewPicture filtered = started.filters ? new PreviewPicture(task, part, progress) : null;
                    publish(started, filtered, new RunForecast(task.record(), channel), part == plane ? Message.EMPTY
                            : WORKING);
                });
                if (!started.filters) {
                    new JitWarmUp(image, parts.get(0), tasks, measured).begin(options.get(Option.MODE),
                            () -> started.cancelled);
                }
            } catch (RuntimeException | OutOfMemoryError e) {
                publish(started, null, null, Failures.message(e));
            }
        }));
        return started;
    }

    private List<Region> visibleFirst(Region plane) {
        Rectangle all = Channel.area(plane.interval);
        Rectangle first = image.getCanvas() == null ? all : image.getCanvas().getSrcRect().intersection(all);
        first = new Rectangle((int) first.getCenterX() - FIRST_SIDE / 2, (int) first.getCenterY() - FIRST_SIDE / 2,
                FIRST_SIDE, FIRST_SIDE).intersection(first);
        return first.isEmpty() || 2.0 * first.width * first.height > (double) all.width * all.height
                ? Collections.singletonList(plane) : Arrays.asList(plane.within(first), plane);
    }

    private void publish(Job done, PreviewPicture filtered, RunForecast forecast, Message text) {
        EventQueue.invokeLater(() -> {
            if (done == job) {
                done.filtered = filtered;
                done.forecast = forecast;
                done.text = text;
                if (filtered != null && text != WORKING) {
                    keep(done);
                }
                present();
            }
        });
    }

    private void keep(Job done) {
        finished.put(done.key, done);
        while (finished.size() > 1 && finished.values().stream().mapToDouble(kept -> kept.filtered.bytes()).sum()
                > HEAP_SHARE * Heap.limit()) {
            finished.remove(finished.keySet().iterator().next());
        }
    }

    /** The last picture stays up while the next is being worked out. */
    private void present() {
        long mine = drawing.incrementAndGet();
        if (job.forecast != null) {
            resolved.accept(job.forecast);
        }
        Message text = job.forecast == null ? job.text
                : Message.joined(Arrays.asList(job.text, wording.apply(job.forecast)));
        if (view == null || job.filtered == null) {
            status.accept(text);
            if (view == null || text != WORKING) {
                layer.show(null);
            }
            return;
        }
        PreviewPicture filtered = job.filtered;
        String wanted = view;
        painter.execute(() -> {
            try {
                show(mine, drawing.get() == mine ? filtered.draw(image, wanted) : null, text);
            } catch (RuntimeException | OutOfMemoryError e) {
                show(mine, null, Failures.message(e));
            }
        });
    }

    private void show(long mine, Overlay picture, Message text) {
        EventQueue.invokeLater(() -> {
            if (drawing.get() == mine) {
                layer.show(picture);
                status.accept(text);
            }
        });
    }

    private void cancel() {
        if (job != null) {
            job.cancelled = true;
        }
        job = null;
    }

    /** Cancels the work in hand and takes the picture away. */
    void clear() {
        cancel();
        drawing.incrementAndGet();
        layer.show(null);
    }

    /** For when the pixels have changed. */
    void forget() {
        clear();
        finished.clear();
        measurements = new Measurements();
    }

    @Override
    public void close() {
        forget();
        worker.shutdown();
        painter.shutdown();
    }
}

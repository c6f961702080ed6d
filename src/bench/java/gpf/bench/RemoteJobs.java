package gpf.bench;

import gpf.Programs;
import gpf.io.Trees;
import gpf.io.store.remote.WebServer;
import gpf.io.store.s3.S3Server;
import ij.IJ;
import ij.ImageStack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A volume of 1 GB behind 50 ms of delay, against the same from disk. The servers share the machine with the run. */
final class RemoteJobs {
    private static final int SIDE = 2048;
    private static final int SLICES = 128;
    private static final int DELAY_MILLIS = 50;
    private static final List<String> DEFAULTS = List.of();
    private static final List<String> LEAST = List.of("--sigma-xy=1", "--sigma-range=30");
    private static final List<String> DEEP = List.of("--sigma-z=1", "--sigma-range=30");

    private final Path folder = Files.createTempDirectory("gpf-bench");
    private final int turns;

    private RemoteJobs(int turns) throws IOException {
        this.turns = turns;
    }

    static void run(Path images, int turns) throws IOException, InterruptedException {
        RemoteJobs jobs = new RemoteJobs(turns);
        try {
            jobs.writeInputs(IJ.openImage(images.resolve("nuclei-3d.tif").toString()).getStack());
            System.out.println("| input | job | disk, s | server, s | ratio | bytes fetched / stored |\n"
                    + "|---|---|---|---|---|---|");
            jobs.onTheWeb();
            jobs.inS3();
        } finally {
            Trees.delete(jobs.folder);
        }
    }

    private void writeInputs(ImageStack nuclei) throws IOException {
        StoreJobs.write(nuclei, folder, "shards", SIDE, SLICES);
        Programs.run("./gpf", folder.resolve("shards.tif"), folder.resolve("chunks.zarr"), "--mode=denoise",
                "--noise=0").expect(0);
        Programs.run(Programs.PYTHON, "src/bench/python/rechunk.py", folder.resolve("chunks.zarr"),
                folder.resolve("planes.zarr"), 1, 256, 256).expect(0);
        Programs.run(Programs.PYTHON, "src/bench/python/rechunk.py", folder.resolve("chunks.zarr"),
                folder.resolve("cubes.zarr"), 64, 64, 64).expect(0);
        Programs.run(Programs.PYTHON, "src/bench/python/plate.py", folder.resolve("chunks.zarr"),
                folder.resolve("plate.zarr")).expect(0);
    }

    private void onTheWeb() throws IOException {
        try (WebServer server = WebServer.of(folder)) {
            server.delayMillis = DELAY_MILLIS;
            for (String name : List.of("chunks", "shards", "cubes", "planes")) {
                Job job = new Job(name, server, List.of("env"), server.url(name + ".zarr"));
                job.compare("default options", "out.zarr", DEFAULTS);
                job.compare("in 3D", "out.zarr", DEEP);
                job.compare("least work, to TIFF", "out.tif", LEAST);
                if (name.equals("shards")) {
                    server.habits.add(WebServer.Habit.IGNORES_RANGES);
                    job.compare("default options, ranges ignored", "out.zarr", DEFAULTS);
                    server.habits.clear();
                } else if (name.equals("chunks")) {
                    job.compare("denoiser", "out.zarr", List.of("--mode=denoise"));
                }
            }
            new Job("plate", server, List.of("env"), server.url("plate.zarr")).compare("default options", "out.zarr",
                    DEFAULTS);
        }
    }

    private void inS3() throws IOException, InterruptedException {
        try (S3Server s3 = new S3Server(folder)) {
            Job job = new Job("shards", s3.front, s3.withKeys(), s3.upload(folder.resolve("shards.zarr"), "in.zarr"));
            s3.front.delayMillis = DELAY_MILLIS;
            job.compare("default options, from S3", "out.zarr", DEFAULTS);
            job.compare("in 3D, from S3 to S3", null, DEEP);
        }
    }

    private final class Job {
        private final String name;
        private final WebServer server;
        private final List<String> environment;
        private final String address;

        Job(String name, WebServer server, List<String> environment, String address) {
            this.name = name;
            this.server = server;
            this.environment = environment;
            this.address = address;
        }

        /**
         * Without a name, the result goes to the bucket. Only the first level counts as stored, as no other is read.
         */
        void compare(String label, String result, List<String> options) throws IOException {
            Path store = folder.resolve(name + ".zarr");
            Path out = folder.resolve(result == null ? "out.zarr" : result);
            double[][] seconds = new double[2][turns];
            server.sent.set(0);
            for (int turn = 0; turn < turns; turn++) {
                seconds[0][turn] = time(store, out, options);
                Trees.delete(out);
                seconds[1][turn] = time(address, result == null ? S3Server.BUCKET + turn + ".zarr" : out, options);
                Trees.delete(out);
                server.requests.clear();
            }
            double disk = Timing.median(Arrays.stream(seconds[0]));
            double far = Timing.median(Arrays.stream(seconds[1]));
            long stored = Trees.survey(name.equals("plate") ? store : store.resolve("0"))[0];
            System.out.printf(Locale.ROOT, "| %s | %s | %.1f | %.1f | %.2f | %.2f |%n", name, label, disk, far,
                    far / disk, (double) server.sent.get() / turns / stored);
        }

        private double time(Object input, Object output, List<String> options) {
            return Timing.once(() -> Programs.runWithin(Duration.ofHours(1), environment, "JAVA_OPTS=-Xmx1g", "./gpf",
                    input, output, options).expect(0));
        }
    }
}

package gpf.bench;

import gpf.GpfSettings;
import gpf.Programs;
import gpf.Tiling;
import gpf.image.Layout;
import gpf.image.Metadata;
import gpf.image.Sink;
import gpf.io.AtomicFile;
import gpf.io.IfExists;
import gpf.io.Trees;
import gpf.io.tiff.writer.TiffFormat;
import gpf.support.PixelType;
import ij.IJ;
import ij.ImageStack;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;

/** OME-Zarr and Spark from file to file, through the launcher, and the plan for a volume that is too large to run. */
final class StoreJobs {
    private static final int SIDE = 2048;
    private static final int SLICES = 260;
    private static final List<String> FILTER = List.of("--sigma-z=1", "--sigma-range=30", "--threads=2");
    private static final List<String> TO_TIFFS = List.of("--format=tiff", "--threads=2");
    private static final List<String> SPARK = List.of("--spark", "local-cluster[2,1,1024]");

    private final Path folder = Files.createTempDirectory("gpf-bench");

    private StoreJobs() throws IOException {
    }

    static void run(Path images) throws IOException {
        StoreJobs jobs = new StoreJobs();
        try {
            jobs.measure(IJ.openImage(images.resolve("nuclei-3d.tif").toString()).getStack());
        } finally {
            Trees.delete(jobs.folder);
        }
    }

    private void measure(ImageStack nuclei) throws IOException {
        write(nuclei, folder, "large", SIDE, SLICES);
        write(nuclei, folder, "tenth", SIDE, SLICES / 10);
        write(nuclei, folder, "tiny", 32, 2);
        System.out.println("| job | seconds |\n|---|---|");
        time("TIFF to TIFF", "large.tif", "out.tif", FILTER);
        double local = time("Zarr to Zarr", "large.zarr", "out.zarr", FILTER);
        time("the same on a tenth of the slices", "tenth.zarr", "out.zarr", FILTER);
        List<String> onSpark = Stream.concat(FILTER.stream(), SPARK.stream()).toList();
        time("Zarr to Zarr on Spark, two executors", "large.zarr", "out.zarr", onSpark);
        time("the same on 32 x 32 x 2 pixels: the start-up", "tiny.zarr", "out.zarr", onSpark);
        for (int fields : new int[] {1, 10}) {
            time("a plate of " + writePlate(fields) + " fields to TIFFs", "plate.zarr", "tiffs", TO_TIFFS);
            Trees.delete(folder.resolve("plate.zarr"));
        }
        plan(2 * local / SIDE / SIDE / SLICES);
    }

    /** NAME.tif and NAME.zarr. */
    static void write(ImageStack nuclei, Path folder, String name, int side, int slices) throws IOException {
        Layout layout = new Layout(side, side, 1, slices, 1, PixelType.UINT16, false);
        Path tiff = folder.resolve(name + ".tif");
        try (AtomicFile file = new AtomicFile(tiff, IfExists.REFUSE)) {
            Sink sink = new TiffFormat(tiff, false, false).open(file.channel(), layout, new Metadata(), null);
            ImageProcessor plane = new ShortProcessor(side, side);
            for (int z = 0; z < slices; z++) {
                ImageProcessor piece = nuclei.getProcessor(1 + z % nuclei.size());
                for (int y = 0; y < side; y += piece.getHeight()) {
                    for (int x = 0; x < side; x += piece.getWidth()) {
                        plane.insert(piece, x, y);
                    }
                }
                sink.write(0, z, 0, layout.plane(), plane.getPixels(), 0);
            }
            file.commit();
        }
        // A noise of 0 copies the pixels.
        Programs.run("./gpf", tiff, folder.resolve(name + ".zarr"), "--ngff=0.5",
                "--mode=denoise", "--noise=0").expect(0);
    }

    /** Its 384 wells hold copies of one small image. Returns the number of fields. */
    private int writePlate(int fieldsPerWell) throws IOException {
        Path plate = folder.resolve("plate.zarr");
        Path image = folder.resolve("tiny.zarr");
        List<String> wells = IntStream.range(0, 384).mapToObj(i -> (char) ('A' + i / 24) + "/" + (1 + i % 24)).toList();
        List<String> fields = IntStream.range(0, fieldsPerWell).mapToObj(String::valueOf).toList();
        writeListing(plate, "plate", "wells", wells);
        for (String well : wells) {
            writeListing(plate.resolve(well), "well", "images", fields);
            for (String field : fields) {
                for (String name : List.of("zarr.json", "0/zarr.json", "0/c/0/0/0")) {
                    Path file = plate.resolve(well).resolve(field).resolve(name);
                    Files.createDirectories(file.getParent());
                    Files.copy(image.resolve(name), file);
                }
            }
        }
        Files.createDirectory(folder.resolve("tiffs"));
        return wells.size() * fields.size();
    }

    private static void writeListing(Path group, String kind, String key, List<String> paths) throws IOException {
        Files.writeString(Files.createDirectories(group).resolve("zarr.json"), """
                {"zarr_format": 3, "node_type": "group", "attributes": {"ome": {"version": "0.5", "%s": {"%s": %s}}}}"""
                .formatted(kind, key, paths.stream().map(path -> "{\"path\": \"" + path + "\"}").toList()));
    }

    private double time(String job, String input, String output, List<String> options) throws IOException {
        long start = System.nanoTime();
        Programs.runWithin(Duration.ofHours(1), "env", "JAVA_OPTS=-Xmx1g", "./gpf", folder.resolve(input),
                folder.resolve(output), options).expect(0);
        double seconds = (System.nanoTime() - start) / 1e9;
        System.out.printf(Locale.ROOT, "| %s | %.1f |%n", job, seconds);
        Trees.delete(folder.resolve(output));
        return seconds;
    }

    private static void plan(double coreSecondsPerPixel) {
        Interval volume = new FinalInterval(32768, 32768, 4656, 1);
        Tiling tiling = Tiling.ofFilter(volume, GpfSettings.of(new double[] {2, 2, 1, 0}, 1));
        long[] shard = {512, 512, 32, 1};
        long[] box = IntStream.range(0, 4).mapToLong(d -> Math.max(shard[d], tiling.tileSize()[d])).toArray();
        System.out.printf(Locale.ROOT,
                "%n10 TB: %d boxes of %s, read with %.0f %% of halo; %.0f minutes on 512 cores%n",
                tiling.count(volume, box), Arrays.toString(box),
                100 * (tiling.pixelsWithHalo(box) / Intervals.numElements(box) - 1),
                coreSecondsPerPixel * Intervals.numElements(volume) / 512 / 60);
    }
}

package gpf.app.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.Images;
import gpf.Programs;
import gpf.pipeline.batch.BatchEntry;
import gpf.pipeline.batch.BatchRun;
import gpf.pipeline.batch.BatchSettings;
import gpf.pipeline.batch.Cluster;
import gpf.pipeline.batch.ImageFiles;
import ij.IJ;
import ij.ImagePlus;
import ij.io.FileSaver;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** The command line, run within the test's JVM. */
public final class Cli {
    private Cli() {
    }

    public static Programs.Outcome run(Object... arguments) {
        return runOn(Cluster.LOCAL, arguments);
    }

    public static Programs.Outcome runOn(Cluster cluster, Object... arguments) {
        StringWriter text = new StringWriter();
        PrintWriter writer = new PrintWriter(text);
        int code = Main.run(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new), writer, writer,
                false, cluster);
        writer.flush();
        return new Programs.Outcome(code, text.toString());
    }

    /** Runs a batch on one thread, and cancels it at its first progress. */
    public static void stopEarly(Map<String, String> options) {
        new BatchRun(new BatchSettings(options), new ImageFiles(null)).run(1, new BatchRun.Listener() {
            private volatile boolean cancelled;

            @Override
            public void progress(double fraction) {
                cancelled = true;
            }

            @Override
            public boolean isCancelled() {
                return cancelled;
            }

            @Override
            public void finished(BatchEntry item, int number, int count) {
                assertEquals(BatchEntry.Status.CANCELLED, item.status());
            }
        });
    }

    /** All files below a folder, hidden ones too. */
    public static List<String> files(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile).map(file -> folder.relativize(file).toString()).sorted().toList();
        }
    }

    /** One column of a table, without its heading. */
    public static List<String> column(Path table, String heading) throws IOException {
        List<String[]> rows = Files.readAllLines(table).stream()
                .map(row -> row.split(",(?=([^\"]*\"[^\"]*\")*[^\"]*$)", -1)).toList();
        int column = List.of(rows.get(0)).indexOf(heading);
        return rows.stream().skip(1).map(row -> row[column].replace("\"", "")).toList();
    }

    /** Reports hold times, so only their names count. */
    public static void assertSameFiles(Path expected, Path actual) throws IOException {
        assertEquals(files(expected), files(actual));
        for (String name : files(expected)) {
            assertTrue(name.endsWith(".csv") || Files.mismatch(expected.resolve(name), actual.resolve(name)) < 0, name);
        }
    }

    public static Path save(ImagePlus image, Path file) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.write(file, new FileSaver(image).serialize());
    }

    public static Path savePicture(ImageProcessor plane, Path file) throws IOException {
        BufferedImage picture = plane instanceof ShortProcessor shorts ? shorts.get16BitBufferedImage()
                : plane.getBufferedImage();
        assertTrue(ImageIO.write(picture, file.toString().replaceAll(".*\\.", ""), file.toFile()));
        return file;
    }

    public static double[] pixels(Path file) {
        return Images.all(IJ.openImage(file.toString()));
    }
}

package gpf.app.fiji;

import gpf.io.IoLoops;
import gpf.support.Product;
import gpf.support.Words;
import ij.IJ;
import ij.io.DirectoryChooser;
import ij.io.Opener;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.concurrent.CancellationException;

/** The stacks of the walk-through, which come in the jar. */
public final class Samples {

    private static final int COUNT = 5;
    private static final String FOLDER = "gpf-spots";

    private Samples() {
    }

    private static String name(int number) {
        return "cell-" + number + ".tif";
    }

    private static InputStream open(int number) {
        return Samples.class.getResourceAsStream("/gpf/samples/" + name(number));
    }

    public static void openFirst() {
        IoLoops.unchecked(() -> {
            try (InputStream stack = open(1)) {
                new Opener().openTiff(stack, name(1)).show();
            }
        });
    }

    /** Asks where to make their folder. One that exists is refused, and stays as it is. */
    public static void saveAll() {
        String parent = new DirectoryChooser("Where to make the folder " + FOLDER).getDirectory();
        if (parent == null) {
            throw new CancellationException();
        }
        IoLoops.unchecked(() -> {
            Path folder = Files.createDirectory(Paths.get(parent, FOLDER));
            for (int number = 1; number <= COUNT; number++) {
                try (InputStream stack = open(number)) {
                    Files.copy(stack, folder.resolve(name(number)));
                }
            }
            IJ.log(Words.oneLine(Product.DENOISER_NAME + ": " + COUNT + " sample stacks are in " + folder));
        });
    }
}

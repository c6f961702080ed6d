package gpf.pipeline.report;

import gpf.Progress;
import gpf.image.Channel;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** The folder of a report's pictures, for any thread and any machine that sees it. */
public final class ReportPictures implements Serializable {
    private static final long serialVersionUID = 1;
    /** For a channel of fewer pixels, compressing its pictures would take a noticeable share of its time. */
    private static final double WORTH_COMPRESSING = 2e6;

    private final String folder;

    /** The folder exists. */
    public ReportPictures(Path folder) {
        this.folder = folder.toAbsolutePath().toString();
    }

    /**
     * Writes NAME-overview.png and NAME-crops.png. Each call takes a name of its own, so that a task that runs twice
     * cannot damage the pictures of its twin.
     *
     * @param pixels how many the channel has
     * @return NAME
     */
    public String add(Overview overview, Crop crop, Channel input, Channel result, double pixels, Progress progress)
            throws IOException {
        String name = Long.toHexString(UUID.randomUUID().getLeastSignificantBits());
        write(name + "-crops.png", crop.draw(input, result), pixels);
        write(name + "-overview.png", overview.draw(crop.reach, progress), pixels);
        return name;
    }

    private void write(String name, GreyPng picture, double pixels) throws IOException {
        Files.write(Paths.get(folder, name), picture.encode(pixels >= WORTH_COMPRESSING),
                StandardOpenOption.CREATE_NEW);
    }
}

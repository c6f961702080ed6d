package gpf.io.tiff.dialects;

import gpf.image.Axes;
import gpf.io.tiff.container.Tag;
import gpf.io.tiff.container.TiffFile;
import ij.util.Tools;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** ScanImage's pages: channels, then the frames of a slice, then slices and those lost to flyback, then volumes. */
final class ScanImageSeries {
    private static final Charset ENCODING = StandardCharsets.UTF_8;
    private static final String CHANNELS = "channelSave|channelsSave";

    private final String settings;

    private ScanImageSeries(TiffFile file) throws IOException {
        settings = file.tags.text(Tag.SOFTWARE, ENCODING) + "\n" + String.join("\n", file.tags.descriptions(ENCODING));
    }

    static boolean wrote(TiffFile file) throws IOException {
        ScanImageSeries found = new ScanImageSeries(file);
        return (found.settings.contains("SI") || found.settings.contains("state.acq."))
                && found.value(CHANNELS + "|acq\\.numberOfChannelsSave") != null;
    }

    static Series of(TiffFile file) throws IOException {
        return new ScanImageSeries(file).make(file);
    }

    private String value(String keys) {
        return KeyValues.find(settings, "\\.(?:" + keys + ") ?= ?([^\\r\\n]{1,200})");
    }

    private int count(String keys, int fallback) {
        double value = Tools.parseDouble(String.valueOf(value(keys)));
        return value >= 1 && value < 1e8 ? (int) value : fallback;
    }

    private boolean is(String keys, String pattern) {
        return String.valueOf(value(keys)).trim().matches(pattern);
    }

    private Series make(TiffFile file) throws IOException {
        Series series = new Series(file.tags, file.likeFirst());
        int channels = value(CHANNELS) == null ? count("acq\\.numberOfChannelsSave", 1)
                : value(CHANNELS).replaceAll("\\D+", " ").trim().split(" ").length;
        int images = (series.pages.size() - 1) / channels + 1;
        int slices = is("hStackManager\\.enable", "false|0") ? 1 : count("hStackManager\\.actualNumSlices",
                count("hStackManager\\.numSlices|stackNumSlices|acq\\.numberOfZSlices", 0));
        if (slices <= 1) {
            series.name(new Axes("C", channels, slices == 0 ? images : 1, slices == 0 ? 1 : images));
            series.metadata.storedAxes.guessed = slices == 0;
        } else {
            nameVolumes(series, channels, slices, images);
            series.metadata.setSpacing(Tools.parseDouble(String.valueOf(value("actualStackZStepSize") != null
                    ? value("actualStackZStepSize") : value("stackZStepSize|acq\\.zStepSize"))), "um");
        }
        return series;
    }

    private void nameVolumes(Series series, int channels, int slices, int images) throws IOException {
        boolean fast = is("hFastZ\\.enable|fastZEnable", "true|1");
        int averaged = is("acq\\.averaging", "1") ? Integer.MAX_VALUE
                : count("logAverageFactor|acq\\.numAvgFramesSave|acqNumAveragedFrames", 1);
        int repeats = Math.max(1, count(fast ? "hStackManager\\.framesPerSlice"
                : "hStackManager\\.framesPerSlice|acqNumFrames|acq\\.numberOfFrames", 1) / averaged);
        long scanned = (long) slices * repeats;
        long perVolume = !fast ? scanned : Math.max(scanned, count("numFramesPerVolumeWithFlyback",
                count("hFastZ\\.numFramesPerVolume", 0)) / averaged);
        if (fast && perVolume == scanned && !is("discardFlybackFrames|fastZDiscardFlybackFrames", "false|0")) {
            perVolume += count("numDiscardFlybackFrames|fastZNumDiscardFrames", 0);
        }
        PlaneTable table = new PlaneTable();
        for (int i = 0; i < series.pages.size(); i++) {
            int step = (int) (i / channels % perVolume);
            if (step < scanned) {
                table.put(new int[] {i % channels, step / repeats,
                    (int) (i / channels / perVolume) * repeats + step % repeats}, series.pages.get(i));
            }
        }
        if (table.size() < series.pages.size()) {
            series.metadata.notes.add("Flyback pages were left out: " + (series.pages.size() - table.size()) + ".");
        }
        table.fill(series, new Axes(repeats > 1 ? "CTZ" : "CZT", channels, slices,
                (int) ((images - 1) / perVolume + 1) * repeats));
    }
}

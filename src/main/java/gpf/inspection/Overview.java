package gpf.inspection;

import gpf.threads.Crew;
import gpf.tiles.Progress;
import gpf.volume.Channel;
import java.awt.Rectangle;

/** One plane, shrunk by a whole factor to a small picture. It is read in strips, so it may have any size. */
public final class Overview {
    /** The most pixels along each side. */
    public static final int SIDE = 256;
    private static final int BAND_PIXELS = 1 << 18;

    private final Channel source;
    private final Rectangle plane;
    private final int slice;
    private final int frame;
    private final int step;
    private final int width;
    private final int height;

    public Overview(Channel source, Rectangle plane, int slice, int frame) {
        this.source = source;
        this.plane = plane;
        this.slice = slice;
        this.frame = frame;
        step = (Math.max(plane.width, plane.height) - 1) / SIDE + 1;
        width = (plane.width - 1) / step + 1;
        height = (plane.height - 1) / step + 1;
    }

    GreyPng draw(Progress progress) {
        double[] means = new double[width * height];
        int band = (int) Math.max(1, BAND_PIXELS / ((long) plane.width * step));
        Crew.forEach((height - 1) / band + 1, index -> Channel.forEachStrip(plane.intersection(
                new Rectangle(0, (int) index * band * step, plane.width, band * step)), strip -> {
                    progress.check();
                    add(strip, means);
                }));
        GreyPng picture = new GreyPng(width, height);
        picture.draw(means, Shades.of(means, means.length), 0);
        return picture;
    }

    private void add(Rectangle strip, double[] means) {
        Object pixels = source.read(slice, frame, strip);
        double[] row = new double[plane.width];
        for (int y = 0; y < strip.height; y++) {
            int shrunk = (strip.y + y) / step;
            source.type.read(pixels, y * row.length, row, 0, row.length);
            addRow(row, 1.0 / Math.min(step, plane.height - shrunk * step), means, shrunk * width);
        }
    }

    private void addRow(double[] row, double weight, double[] means, int at) {
        double ofWholeStep = weight / step;
        for (int start = 0, cell = at; start < row.length; start += step, cell++) {
            int end = Math.min(row.length, start + step);
            double sum = 0;
            for (int x = start; x < end; x++) {
                sum += row[x];
            }
            means[cell] += sum * (end - start == step ? ofWholeStep : weight / (end - start));
        }
    }
}

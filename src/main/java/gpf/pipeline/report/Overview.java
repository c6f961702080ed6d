package gpf.pipeline.report;

import gpf.Progress;
import gpf.image.Channel;
import gpf.support.WorkerPool;
import java.awt.Rectangle;

/**
 * One plane, shrunk by a whole factor to a small picture. A result is smooth, so the mean of every other pixel along
 * each axis will do. The plane is read in strips, and may have any size.
 */
public final class Overview {
    /** The most pixels along each side. */
    public static final int SIDE = 256;
    /** A thread's share. It has one array for all its strips, because fresh memory costs more than reading them. */
    private static final int STRIPE_PIXELS = 1 << 21;
    private static final int STRIP_PIXELS = 1 << 15;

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

    /** Its display range is at least this wide, so that what is left of the noise in an empty field stays faint. */
    GreyPng draw(double leastRange, Progress progress) {
        double[] means = new double[width * height];
        int stripe = (int) Math.max(1, STRIPE_PIXELS / ((long) plane.width * step));
        WorkerPool.forEach((height - 1) / stripe + 1, index -> add(plane.intersection(
                new Rectangle(0, (int) index * stripe * step, plane.width, stripe * step)), means, progress));
        GreyPng picture = new GreyPng(width, height);
        picture.draw(means, GreyScale.of(means, means.length).atLeast(leastRange), 0);
        return picture;
    }

    private void add(Rectangle stripe, double[] means, Progress progress) {
        int rows = Math.min(stripe.height, Math.max(source.chunkShape.height, STRIP_PIXELS / stripe.width));
        Object strip = source.type.newArray(rows * stripe.width);
        double[] row = new double[stripe.width];
        for (int y = stripe.y; y < stripe.y + stripe.height; y++) {
            int inStrip = (y - stripe.y) % rows;
            if (inStrip == 0) {
                progress.check();
                source.read(slice, frame, stripe.intersection(new Rectangle(0, y, stripe.width, rows)), strip, 0);
            }
            if (y % step % 2 == 0) {
                source.type.read(strip, inStrip * row.length, row, 0, row.length);
                addRow(row, 1.0 / taken(y / step, plane.height), means, y / step * width);
            }
        }
    }

    /** How many pixels along an axis make one of the overview. */
    private int taken(int index, int length) {
        return (Math.min(step, length - index * step) + 1) / 2;
    }

    private void addRow(double[] row, double weight, double[] means, int at) {
        int last = width - 1;
        double share = weight / taken(0, row.length);
        for (int offset = 0; offset < step; offset += 2) {
            for (int x = 0; x < last; x++) {
                means[at + x] += share * row[x * step + offset];
            }
        }
        for (int x = last * step; x < row.length; x += 2) {
            means[at + last] += weight / taken(last, row.length) * row[x];
        }
    }
}

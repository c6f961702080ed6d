package gpf.algorithm.tile;

import java.io.Serializable;
import java.util.Locale;

/** Counts what the engine did. One thread writes to it at a time. */
public final class WorkCounts implements Serializable {
    private static final long serialVersionUID = 2;

    public long tiles;
    /** The tiles that took the paths for the Vector API. */
    public long laneTiles;
    public long pixels;
    public long directPixels;
    public long brokenPixels;
    public long bands;
    public long blurs;
    public int minDegree = Integer.MAX_VALUE;
    public int maxDegree = -1;
    public final LostPlaces losses = new LostPlaces();
    public final FramesHelp help = new FramesHelp();

    public void addBand(int degree, int blurCount) {
        bands++;
        blurs += blurCount;
        minDegree = Math.min(minDegree, degree);
        maxDegree = Math.max(maxDegree, degree);
    }

    public void add(WorkCounts other) {
        tiles += other.tiles;
        laneTiles += other.laneTiles;
        pixels += other.pixels;
        directPixels += other.directPixels;
        brokenPixels += other.brokenPixels;
        bands += other.bands;
        blurs += other.blurs;
        minDegree = Math.min(minDegree, other.minDegree);
        maxDegree = Math.max(maxDegree, other.maxDegree);
        losses.add(other.losses);
        help.add(other.help);
    }

    /** Adds all to another, and starts again from nothing. */
    public void moveTo(WorkCounts total) {
        total.add(this);
        tiles = 0;
        laneTiles = 0;
        pixels = 0;
        directPixels = 0;
        brokenPixels = 0;
        bands = 0;
        blurs = 0;
        losses.clear();
        help.clear();
    }

    public double directShare() {
        return pixels == 0 ? 0 : (double) directPixels / pixels;
    }

    @Override
    public String toString() {
        String degrees = bands == 0 ? "" : " of degree " + minDegree + " to " + maxDegree;
        return String.format(Locale.ROOT, "%d tiles, %d bands%s, %d blurs, %.2f %% of pixels summed directly, %s",
                tiles, bands, degrees, blurs, 100 * directShare(), laneTiles == 0 ? "without the Vector API"
                : "with the Vector API" + (laneTiles < tiles ? " on " + laneTiles + " tiles" : ""));
    }
}

package gpf.io.tiff;

import java.io.IOException;
import java.util.Locale;

/** Which page of a file holds which plane. */
final class Axes {
    /** Pages, not samples, along the channel axis. */
    final int channels;
    final int slices;
    final int frames;
    private final String order;
    /** The page of each plane in that order; null if they are the same. */
    private int[] pages;

    /** The order is C, Z and T, fastest first. */
    Axes(String order, int channels, int slices, int frames) throws IOException {
        if (!order.matches("[CZT]{3}") || order.chars().distinct().count() != 3) {
            throw new IOException("the metadata has an unknown axis order: " + order);
        }
        this.order = order;
        this.channels = channels;
        this.slices = slices;
        this.frames = frames;
    }

    double planes() {
        return (double) channels * slices * frames;
    }

    int position(int channel, int slice, int frame) {
        int position = 0;
        for (int i = 2; i >= 0; i--) {
            int axis = "CZT".indexOf(order.charAt(i));
            position = position * new int[] {channels, slices, frames}[axis] + new int[] {channel, slice, frame}[axis];
        }
        return position;
    }

    void setPages(int[] byPosition) {
        pages = byPosition;
    }

    int page(int channel, int slice, int frame) {
        int position = position(channel, slice, frame);
        return pages == null ? position : pages[position];
    }

    void requirePages(int found) throws IOException {
        if (planes() != found) {
            throw new IOException(String.format(Locale.ROOT, "the file is truncated or its metadata is wrong: that "
                    + "describes %.0f planes, and the file has %d", planes(), found));
        }
    }
}

package gpf.pipeline.report;

import gpf.image.Channel;
import gpf.image.Layout;
import java.awt.Rectangle;
import java.io.Serializable;

/** The part of one channel that is shown pixel for pixel: around the worst place, or else in the middle. */
public final class Crop implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int SIDE = 128;
    /** The display range goes by the pixels that changed, if they are this share, and so leaves padding out. */
    private static final double ENOUGH_CHANGED = 0.125;

    public final Rectangle area;
    public final int slice;
    public final int frame;
    /** The energy of the structure that was removed there, beyond chance, in squared intensities; 0 if none was. */
    public final double loss;
    /** Once it is drawn: the display range of the input and the result, and the removed value that is white. */
    public double black;
    public double white;
    public double reach;

    public Crop(Layout layout, LossSearch findings) {
        WorstWindows.Worst worst = findings.worst();
        Window middle = worst != null ? worst.window
                : new Window(layout.width / 2, layout.height / 2, layout.slices / 2, layout.frames / 2, 0, 0);
        area = new Rectangle(start(middle.x, layout.width), start(middle.y, layout.height),
                Math.min(SIDE, layout.width), Math.min(SIDE, layout.height));
        slice = middle.slice;
        frame = middle.frame;
        loss = worst == null ? 0 : Math.max(0, worst.excess);
    }

    private static int start(int middle, int length) {
        return Math.max(0, Math.min(middle - SIDE / 2, length - SIDE));
    }

    /** The input, the result and what was removed, side by side. */
    GreyPng draw(Channel input, Channel result) {
        double[] before = input.readValues(slice, frame, area);
        double[] after = result.readValues(slice, frame, area);
        double[] removed = GreyScale.removed(before, after);
        GreyScale ofRemoved = GreyScale.ofRemoved(removed);
        // At a few photons, the input's brightest pixels would leave all of the result dark.
        GreyScale shared = rangeOf(before, removed).upTo(GreyScale.of(after, after.length).white + ofRemoved.white);
        black = shared.black;
        white = shared.white;
        reach = ofRemoved.white;
        GreyPng picture = new GreyPng(3 * area.width, area.height);
        picture.draw(before, shared, 0);
        picture.draw(after, shared, area.width);
        picture.draw(removed, ofRemoved, 2 * area.width);
        return picture;
    }

    private static GreyScale rangeOf(double[] input, double[] removed) {
        double[] changed = new double[input.length];
        int count = 0;
        for (int i = 0; i < input.length; i++) {
            changed[count] = input[i];
            count += removed[i] != 0 ? 1 : 0;
        }
        return count >= ENOUGH_CHANGED * input.length ? GreyScale.of(changed, count) : GreyScale.of(input,
                input.length);
    }
}

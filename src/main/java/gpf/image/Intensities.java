package gpf.image;

import gpf.support.Dither;
import gpf.support.PixelType;
import ij.measure.Calibration;
import java.util.stream.IntStream;

/** Converts between stored values and those that ImageJ displays, which a calibration function sets apart. */
public final class Intensities {
    private final PixelType type;
    /** The displayed value of each stored one; null where they are the same. */
    private final double[] table;
    private final boolean straight;

    public Intensities(Layout layout, Calibration calibration) {
        type = layout.type;
        boolean calibrated = calibration.calibrated() && !layout.rgb
                && (type == PixelType.UINT8 || type == PixelType.UINT16);
        table = calibrated ? IntStream.range(0, 1 << 8 * type.bytes()).mapToDouble(calibration::getCValue).toArray()
                : null;
        straight = calibration.getFunction() == Calibration.STRAIGHT_LINE && !calibration.zeroClip();
    }

    public boolean isCalibrated() {
        return table != null;
    }

    /** Whether every displayed value can be turned back into a stored one. */
    public boolean isReversible() {
        if (table == null) {
            return true;
        }
        double direction = table[table.length - 1] - table[0];
        return direction != 0 && Double.isFinite(direction)
                && IntStream.range(1, table.length).allMatch(i -> (table[i] - table[i - 1]) * direction >= 0);
    }

    public Channel displayed(Channel raw) {
        if (table == null) {
            return raw;
        }
        return new Channel(PixelType.FLOAT64, raw.chunkShape, (slice, frame, area, out, at) -> {
            double[] values = (double[]) out;
            int count = area.width * area.height;
            type.read(raw.read(slice, frame, area), 0, values, at, count);
            for (int i = at; i < at + count; i++) {
                values[i] = table[(int) values[i]];
            }
        });
    }

    /** A sink for displayed values, as doubles, that hands the nearest stored values on. */
    public Sink storing(Sink raw) {
        return (channel, slice, frame, area, pixels, from) -> {
            double[] values = (double[]) pixels;
            int count = area.width * area.height;
            for (int i = from; i < from + count; i++) {
                values[i] = nearest(values[i]);
            }
            Object stored = type.newArray(count);
            type.write(values, from, stored, 0, count);
            raw.write(channel, slice, frame, area, stored, 0);
        };
    }

    /** Picks among the displayed values that can be stored. */
    public Dither dither() {
        return table == null ? Dither.WHOLE : new Dither((displayed, chance) -> {
            int low = before(displayed);
            return table[Math.abs(displayed - table[low]) > (1 - chance) * Math.abs(table[low + 1] - table[low])
                    ? low + 1 : low];
        });
    }

    private int nearest(double displayed) {
        int low = before(displayed);
        return Math.abs(table[low] - displayed) <= Math.abs(table[low + 1] - displayed) ? low : low + 1;
    }

    /** The first of the two stored values between which a displayed one lies. */
    private int before(double displayed) {
        int low = 0;
        int high = table.length - 1;
        double slope = (table[high] - table[0]) / high;
        if (straight) {
            return (int) Math.max(0, Math.min(high - 1, (displayed - table[0]) / slope));
        }
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if ((table[middle] - displayed) * slope <= 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }
}

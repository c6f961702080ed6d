package gpf.io;

import gpf.image.Channel;
import gpf.image.View;
import gpf.image.Volume;
import gpf.support.PixelType;
import java.awt.Rectangle;
import java.util.Locale;

/** The real types that have no PixelType. Their bits are read in a carrier of the same size, and turned into floats. */
public enum ForeignType {
    INT64(PixelType.FLOAT64), UINT64(PixelType.FLOAT64), FLOAT16(PixelType.UINT16);

    private static final long EXACT_LIMIT = 1L << 53;

    public final PixelType carrier;

    ForeignType(PixelType carrier) {
        this.carrier = carrier;
    }

    /** The numbers that a volume of carriers stands for. */
    public Volume asFloats(Volume bits) {
        PixelType held = this == FLOAT16 ? PixelType.FLOAT32 : PixelType.FLOAT64;
        bits.metadata().notes.add((name() + " was read as " + held + ".").toLowerCase(Locale.ROOT));
        return new View(bits, bits.layout().withType(held)) {
            @Override
            public void read(int channel, int slice, int frame, Rectangle area, Object out, int at) {
                Object stored = Channel.raw(bits, channel).read(slice, frame, area);
                for (int i = 0; i < area.width * area.height; i++) {
                    if (held == PixelType.FLOAT32) {
                        ((float[]) out)[at + i] = half(((short[]) stored)[i]);
                    } else {
                        ((double[]) out)[at + i] = exact(Double.doubleToRawLongBits(((double[]) stored)[i]));
                    }
                }
            }
        };
    }

    private double exact(long value) {
        if (value > EXACT_LIMIT || value < (this == UINT64 ? 0 : -EXACT_LIMIT)) {
            throw new IllegalStateException("it holds integers beyond 2^53, which cannot be filtered exactly");
        }
        return value;
    }

    /** A sign, 5 bits of exponent and 10 of fraction. */
    public static float half(short bits) {
        int exponent = bits >> 10 & 31;
        int fraction = bits & 1023;
        float size = exponent == 31 ? (fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN)
                : Math.scalb((float) (exponent == 0 ? 2 * fraction : 1024 + fraction), exponent - 25);
        return bits < 0 ? -size : size;
    }
}

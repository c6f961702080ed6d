package gpf.support;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.ShortBuffer;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.ByteType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.integer.ShortType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedIntType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;

/** The pixel types that live in plain Java arrays, and the only loops that are written once per type. */
public enum PixelType {
    UINT8(UnsignedByteType.class, byte.class, 1, 0, 255),
    INT8(ByteType.class, byte.class, 1, -128, 127),
    UINT16(UnsignedShortType.class, short.class, 2, 0, 65535),
    INT16(ShortType.class, short.class, 2, -32768, 32767),
    UINT32(UnsignedIntType.class, int.class, 4, 0, 4294967295.0),
    INT32(IntType.class, int.class, 4, Integer.MIN_VALUE, Integer.MAX_VALUE),
    FLOAT32(FloatType.class, float.class, 4, -Float.MAX_VALUE, Float.MAX_VALUE),
    FLOAT64(DoubleType.class, double.class, 8, -Double.MAX_VALUE, Double.MAX_VALUE);

    private final Class<?> imglibClass;
    private final Class<?> primitive;
    private final int bytes;
    private final double min;
    private final double max;

    PixelType(Class<?> imglibClass, Class<?> primitive, int bytes, double min, double max) {
        this.imglibClass = imglibClass;
        this.primitive = primitive;
        this.bytes = bytes;
        this.min = min;
        this.max = max;
    }

    /** Null for any other type, subclasses included. */
    public static PixelType of(Object imglibPixel) {
        for (PixelType type : values()) {
            if (type.imglibClass == imglibPixel.getClass()) {
                return type;
            }
        }
        return null;
    }

    public int bytes() {
        return bytes;
    }

    public boolean isFloat() {
        return this == FLOAT32 || this == FLOAT64;
    }

    public boolean isSigned() {
        return min < 0;
    }

    public Object newArray(int length) {
        return java.lang.reflect.Array.newInstance(primitive, length);
    }

    /** An ImgLib2 image over an array of this type. */
    public RandomAccessibleInterval<? extends RealType<?>> wrap(Object array, long... dimensions) {
        switch (this) {
            case UINT8:
                return ArrayImgs.unsignedBytes((byte[]) array, dimensions);
            case INT8:
                return ArrayImgs.bytes((byte[]) array, dimensions);
            case UINT16:
                return ArrayImgs.unsignedShorts((short[]) array, dimensions);
            case INT16:
                return ArrayImgs.shorts((short[]) array, dimensions);
            case UINT32:
                return ArrayImgs.unsignedInts((int[]) array, dimensions);
            case INT32:
                return ArrayImgs.ints((int[]) array, dimensions);
            case FLOAT32:
                return ArrayImgs.floats((float[]) array, dimensions);
            default:
                return ArrayImgs.doubles((double[]) array, dimensions);
        }
    }

    public void read(Object array, int from, double[] out, int at, int count) {
        if (array instanceof byte[]) {
            byte[] source = (byte[]) array;
            boolean signed = isSigned();
            for (int i = 0; i < count; i++) {
                // With a constant mask, the load itself widens the pixel.
                out[at + i] = signed ? source[from + i] : source[from + i] & 0xff;
            }
        } else if (array instanceof short[]) {
            short[] source = (short[]) array;
            boolean signed = isSigned();
            for (int i = 0; i < count; i++) {
                out[at + i] = signed ? source[from + i] : source[from + i] & 0xffff;
            }
        } else if (array instanceof int[]) {
            int[] source = (int[]) array;
            long mask = isSigned() ? -1 : 0xffffffffL;
            for (int i = 0; i < count; i++) {
                out[at + i] = source[from + i] & mask;
            }
        } else if (array instanceof float[]) {
            float[] source = (float[]) array;
            for (int i = 0; i < count; i++) {
                out[at + i] = source[from + i];
            }
        } else {
            System.arraycopy(array, from, out, at, count);
        }
    }

    /** Integers are rounded to nearest and saturate; NaN becomes 0. */
    public void write(double[] values, int from, Object array, int at, int count) {
        if (array instanceof byte[]) {
            byte[] target = (byte[]) array;
            for (int i = 0; i < count; i++) {
                target[at + i] = (byte) whole(values[from + i], min, max);
            }
        } else if (array instanceof short[]) {
            short[] target = (short[]) array;
            for (int i = 0; i < count; i++) {
                target[at + i] = (short) whole(values[from + i], min, max);
            }
        } else if (array instanceof int[]) {
            int[] target = (int[]) array;
            for (int i = 0; i < count; i++) {
                target[at + i] = whole(values[from + i], min, max);
            }
        } else if (array instanceof float[]) {
            float[] target = (float[]) array;
            for (int i = 0; i < count; i++) {
                target[at + i] = (float) values[from + i];
            }
        } else {
            System.arraycopy(values, from, array, at, count);
        }
    }

    /** The pixels in these bytes, from their position on. */
    public Buffer view(ByteBuffer bytes) {
        return primitive == byte.class ? bytes.slice() : primitive == short.class ? bytes.asShortBuffer()
                : primitive == int.class ? bytes.asIntBuffer()
                : primitive == float.class ? bytes.asFloatBuffer() : bytes.asDoubleBuffer();
    }

    /** Copies from a {@link #view}, whose position it moves. */
    public void get(Buffer view, int from, Object array, int at, int count) {
        view.position(from);
        if (array instanceof byte[]) {
            ((ByteBuffer) view).get((byte[]) array, at, count);
        } else if (array instanceof short[]) {
            ((ShortBuffer) view).get((short[]) array, at, count);
        } else if (array instanceof int[]) {
            ((IntBuffer) view).get((int[]) array, at, count);
        } else if (array instanceof float[]) {
            ((FloatBuffer) view).get((float[]) array, at, count);
        } else {
            ((DoubleBuffer) view).get((double[]) array, at, count);
        }
    }

    /** Copies to the buffer's position on, without moving it unless the pixels are bytes. */
    public void put(Object array, int from, ByteBuffer buffer, int count) {
        if (array instanceof byte[]) {
            buffer.put((byte[]) array, from, count);
        } else if (array instanceof short[]) {
            buffer.asShortBuffer().put((short[]) array, from, count);
        } else if (array instanceof int[]) {
            buffer.asIntBuffer().put((int[]) array, from, count);
        } else if (array instanceof float[]) {
            buffer.asFloatBuffer().put((float[]) array, from, count);
        } else {
            buffer.asDoubleBuffer().put((double[]) array, from, count);
        }
    }

    /** The low bits of {@link #round}, without converting: adding 1.5 * 2^52 rounds, and leaves them in place. */
    private static int whole(double value, double min, double max) {
        return (int) Double.doubleToRawLongBits((Math.abs(value - (min + max) / 2) <= (max - min) / 2 ? value
                : round(value, min, max)) + 0x1.8p52);
    }

    public static double round(double value, double min, double max) {
        return value >= min ? value <= max ? Math.rint(value) : max : value < min ? min : 0;
    }
}

package gpf.image;

import java.util.Arrays;

/** The order and the numbers of channels, slices and frames in a row of planes. */
public final class Axes {
    public static final String NAMES = "CZT";

    /** C, Z and T, fastest first. */
    public final String order;
    private final int[] sizes;

    /** Axes that the order leaves out are the slowest. */
    public Axes(String order, int channels, int slices, int frames) {
        if (!order.matches("[CZT]*") || order.chars().distinct().count() != order.length()) {
            throw new IllegalArgumentException("the metadata has an unknown axis order: " + order);
        }
        this.order = order + NAMES.replaceAll("[-" + order + "]", "");
        sizes = new int[] {channels, slices, frames};
    }

    public static Axes stack(int slices) {
        return new Axes(NAMES, 1, slices, 1);
    }

    public static String reversed(String order) {
        return new StringBuilder(order).reverse().toString();
    }

    public int size(char axis) {
        return sizes[NAMES.indexOf(axis)];
    }

    public Axes with(char axis, int size) {
        Axes other = new Axes(order, sizes[0], sizes[1], sizes[2]);
        other.sizes[NAMES.indexOf(axis)] = size;
        return other;
    }

    /** With each size raised as far as this channel, slice and frame need. */
    public Axes holding(int... place) {
        Axes wider = new Axes(order, 1, 1, 1);
        Arrays.setAll(wider.sizes, axis -> (int) Math.max(sizes[axis], place[axis] + 1.0));
        return wider;
    }

    public double planes() {
        return (double) sizes[0] * sizes[1] * sizes[2];
    }

    /** The place is a channel, a slice and a frame. */
    public int position(int... place) {
        int position = 0;
        for (int i = 2; i >= 0; i--) {
            int axis = NAMES.indexOf(order.charAt(i));
            position = position * sizes[axis] + place[axis];
        }
        return position;
    }

    /** The reverse of {@link #position}. */
    public int[] place(int position) {
        int[] place = new int[3];
        int rest = position;
        for (char name : order.toCharArray()) {
            place[NAMES.indexOf(name)] = rest % size(name);
            rest /= size(name);
        }
        return place;
    }

    @Override
    public String toString() {
        return "channels: " + sizes[0] + ", slices: " + sizes[1] + ", frames: " + sizes[2];
    }
}

package gpf.support;

import java.lang.ref.WeakReference;
import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;

/**
 * Lends large arrays, with undefined content, until it is closed. Made anew for each block or chunk, they would make
 * the heap grow to several times what is in use. In between they are held only weakly. For one thread.
 */
public final class Spares implements AutoCloseable {
    private static final Deque<WeakReference<Object>> IDLE = new ArrayDeque<>();

    private final List<Object> lent = new ArrayList<>();

    public byte[] bytes(int length) {
        return (byte[]) array(PixelType.UINT8, length);
    }

    /** Of exactly this length. */
    public Object array(PixelType type, int length) {
        Object idle = take(type.newArray(0).getClass(), length);
        lent.add(idle != null ? idle : type.newArray(length));
        return lent.get(lent.size() - 1);
    }

    private static synchronized Object take(Class<?> kind, int length) {
        for (Iterator<WeakReference<Object>> each = IDLE.iterator(); each.hasNext();) {
            Object array = each.next().get();
            if (array == null || array.getClass() == kind && Array.getLength(array) == length) {
                each.remove();
                if (array != null) {
                    return array;
                }
            }
        }
        return null;
    }

    private static synchronized void giveBack(Object array) {
        IDLE.push(new WeakReference<>(array));
    }

    @Override
    public void close() {
        lent.forEach(Spares::giveBack);
        lent.clear();
    }
}

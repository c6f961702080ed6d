package gpf.io.bioformats;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Callable;

/** An ImageReader with its channels apart and its metadata in OME-XML. For one thread at a time. */
final class ReflectedReader {
    private final ClassLoader classes;
    private final Object joined;
    private final Object reader;
    private final Object store;

    ReflectedReader(ClassLoader classes) throws IOException {
        this.classes = classes;
        joined = guarded(() -> classes.loadClass(BioFormats.READER).getConstructor().newInstance());
        reader = guarded(() -> classes.loadClass("loci.formats.ChannelSeparator")
                .getConstructor(classes.loadClass("loci.formats.IFormatReader")).newInstance(joined));
        store = guarded(() -> classes.loadClass("loci.formats.MetadataTools").getMethod("createOMEXMLMetadata")
                .invoke(null));
        call("setMetadataStore", store);
    }

    private Object guarded(Callable<Object> work) throws IOException {
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(classes);
        try {
            return work.call();
        } catch (Exception | LinkageError e) {
            Throwable cause = e instanceof InvocationTargetException ? e.getCause() : e;
            if (cause instanceof OutOfMemoryError) {
                throw (OutOfMemoryError) cause;
            }
            throw new IOException("Bio-Formats cannot read it: " + (cause.getMessage() == null
                    ? cause.getClass().getSimpleName() : cause.getMessage()), cause);
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    private static Optional<Method> find(Object target, String name, Object... arguments) {
        return Arrays.stream(target.getClass().getMethods()).filter(method -> method.getName().equals(name)
                && method.getParameterCount() == arguments.length).findFirst();
    }

    private Object callOn(Object target, String name, Object... arguments) throws IOException {
        return guarded(() -> find(target, name, arguments).orElseThrow(() -> new NoSuchMethodException(name))
                .invoke(target, arguments));
    }

    Object call(String name, Object... arguments) throws IOException {
        return callOn(reader, name, arguments);
    }

    /** For what a result can do without. */
    <T> T ask(String name, Class<T> type, T fallback) throws IOException {
        Object answer = find(reader, name).isPresent() ? call(name) : null;
        return answer == null ? fallback : type.cast(answer);
    }

    /** The samples of a pixel of the current series before they are taken apart: 3 for RGB. */
    int samples(int fallback) throws IOException {
        return find(joined, "getRGBChannelCount").isPresent() ? (Integer) callOn(joined, "getRGBChannelCount")
                : fallback;
    }

    int number(String name, Object... arguments) throws IOException {
        return (Integer) call(name, arguments);
    }

    String xml() throws IOException {
        return (String) callOn(store, "dumpXML");
    }
}

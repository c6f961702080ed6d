package gpf.io.store.remote;

import gpf.io.Temporaries;
import gpf.support.Addresses;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardOpenOption;

/**
 * Loads the AWS SDK when it is first needed. It is a jar within the command line's jar, so that no other run pays for
 * its thousands of classes, and it has a loader of its own, so that a cluster's other version of it does no harm.
 */
final class Sdk {
    private static final String JAR = "/gpf/gpf-s3.jar";
    private static final String PACKAGE = "gpf.io.store.s3.";
    private static Class<?> type;

    private Sdk() {
    }

    /** The prefix is empty, or ends in a slash. */
    static Bucket bucket(String name, String prefix, boolean anonymous) throws IOException {
        try {
            return (Bucket) type().getConstructor(String.class, String.class, boolean.class).newInstance(name, prefix,
                    anonymous);
        } catch (InvocationTargetException e) {
            throw new IOException("the AWS SDK cannot be set up: " + Addresses.hidden(String.valueOf(e.getCause())), e);
        } catch (ReflectiveOperationException absent) {
            throw new IOException("s3:// needs the command line. In Fiji, give the https:// address of a public bucket",
                    absent);
        }
    }

    private static synchronized Class<?> type() throws IOException, ClassNotFoundException {
        if (type == null) {
            try (InputStream jar = Sdk.class.getResourceAsStream(JAR)) {
                type = Class.forName(PACKAGE + "SdkBucket", true, jar == null ? Sdk.class.getClassLoader()
                        : loaderOf(jar));
            }
        }
        return type;
    }

    private static ClassLoader loaderOf(InputStream jar) throws IOException {
        Path file = Temporaries.create(Paths.get(System.getProperty("java.io.tmpdir"), "gpf-s3.jar"));
        try (FileChannel copy = FileChannel.open(file, StandardOpenOption.WRITE)) {
            copy.transferFrom(Channels.newChannel(jar), 0, Integer.MAX_VALUE);
        }
        return new URLClassLoader(new URL[] {file.toUri().toURL()}, ClassLoader.getSystemClassLoader().getParent()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                return name.startsWith("gpf.") && !name.startsWith(PACKAGE) ? Sdk.class.getClassLoader().loadClass(name)
                        : super.findClass(name);
            }
        };
    }
}

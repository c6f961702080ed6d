package gpf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gpf.support.Product;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** What {@code mvn package} makes for a release. */
class ReleaseIT {
    private static final Path JAR = Path.of("target/GPF_Bilateral.jar");
    private static final Path SITE = Path.of("target/update-site");
    @TempDir
    private Path folder;

    /** The values of the index at an XPath. */
    private static List<String> inIndex(Path site, String path) throws Exception {
        try (InputStream index = new GZIPInputStream(Files.newInputStream(site.resolve("db.xml.gz")))) {
            NodeList found = (NodeList) XPathFactory.newInstance().newXPath().evaluate(path, new InputSource(index),
                    XPathConstants.NODESET);
            return IntStream.range(0, found.getLength()).mapToObj(i -> found.item(i).getTextContent()).toList();
        }
    }

    private Path publish(String name, String version, String comment, String text) throws IOException {
        Path jar = folder.resolve("made.jar");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (String[] entry : new String[][] {{"b.txt", "#" + text}, {"META-INF/MANIFEST.MF", "Built: " + comment},
                {"a.properties", "#" + comment + "\r\n#more\nkey=#1\n#last"}}) {
                zip.putNextEntry(new ZipEntry(entry[0]));
                zip.write(entry[1].getBytes(StandardCharsets.UTF_8));
            }
        }
        Programs.run(Programs.JAVA, "src/release/java/UpdateSite.java", jar, name, version, "<text>",
                folder.resolve("site")).expect(0);
        return folder.resolve("site");
    }

    private static String checksumWith(String text) throws Exception {
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-1").digest(
                ("META-INF/MANIFEST.MFa.propertieskey=#1\nb.txt#" + text).getBytes(StandardCharsets.UTF_8)));
    }

    @Test
    void theSiteServesThePluginUnderItsVersion() throws Exception {
        String name = "plugins/GPF_Bilateral-" + Product.version() + ".jar";
        assertEquals(List.of(name), inIndex(SITE, "/pluginRecords/plugin/@filename"));
        String timestamp = inIndex(SITE, "//version/@timestamp").get(0);
        Path served = SITE.resolve(name + "-" + timestamp);
        assertTrue(timestamp.matches("\\d{14}"), timestamp);
        assertEquals(List.of(String.valueOf(Files.size(served))), inIndex(SITE, "//version/@filesize"));
        assertEquals(classes(JAR), classes(served));
    }

    private static Map<String, Long> classes(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream().filter(entry -> entry.getName().endsWith(".class"))
                    .collect(Collectors.toMap(ZipEntry::getName, ZipEntry::getCrc));
        }
    }

    @Test
    void aSiteKeepsOtherPluginsAndKnowsEarlierVersions() throws Exception {
        publish("Other", "3", "Sunday", "other");
        publish("Ours", "1.0", "Monday", "one");
        publish("Ours", "1.0", "Tuesday", "one");
        Path site = publish("Ours", "1.1", "Tuesday", "two");
        assertEquals(List.of("plugins/Other-3.jar", "plugins/Ours-1.1.jar"), inIndex(site, "//plugin/@filename"));
        assertEquals(List.of(checksumWith("other"), checksumWith("two")), inIndex(site, "//version/@checksum"));
        assertEquals(List.of(checksumWith("one")), inIndex(site, "//previous-version/@checksum"));
        assertEquals(List.of("plugins/Ours-1.0.jar"), inIndex(site, "//previous-version/@filename"));
        assertEquals(2, site.resolve("plugins").toFile().list().length);
    }

    @ParameterizedTest
    @ValueSource(strings = {"GPF_Bilateral", "gpf-cli", "gpf-spark"})
    void eachJarStatesTheVersionAndHoldsTheLicence(String name) throws IOException {
        try (JarFile jar = new JarFile("target/" + name + ".jar")) {
            assertEquals(Product.version(), jar.getManifest().getMainAttributes().getValue("Implementation-Version"));
            assertNotNull(jar.getEntry("gpf/LICENSE"));
        }
    }

    @Test
    void thePluginHoldsTheManualWithAllThatItsLinksAndPicturesLeadTo() throws IOException {
        try (FileSystem jar = FileSystems.newFileSystem(JAR)) {
            Path manual = jar.getPath("gpf/manual");
            for (Path source : DocsTest.pages().subList(1, DocsTest.pages().size())) {
                String name = source.getFileName().toString().replace(".md", ".html");
                assertTrue(Files.readString(manual.resolve("contents.html")).contains('"' + name + '"'), name);
                for (MatchResult link : Pattern.compile("(?:href|src)=\"(?!http)([^\"#]*)#?([^\"]*)\"")
                        .matcher(Files.readString(manual.resolve(name))).results().toList()) {
                    Path target = manual.resolve(link.group(1).isEmpty() ? name : link.group(1));
                    assertTrue(link.group(2).isEmpty() ? Files.exists(target)
                            : Files.readString(target).contains("name=\"" + link.group(2) + '"'), name + link.group());
                }
            }
        }
    }

    @Test
    void theCitationAndTheManualNameThisVersion() throws IOException {
        String citation = Files.readString(Path.of("CITATION.cff"));
        assertTrue(citation.contains("\nversion: " + Product.version() + "\n"));
        assertTrue(citation.contains("title: " + Product.CITATION.split("\"")[1]));
        assertTrue(Files.readString(Path.of("docs/scripting.md")).contains("<version>" + Product.version() + "<"));
    }
}

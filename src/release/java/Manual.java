import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Image;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** Turns docs/ into the pages that Help shows, in the old HTML that Swing draws. The build runs it from its source. */
public final class Manual {

    private static final int WIDEST_PICTURE = 700;
    private static final List<Extension> TABLES = List.of(TablesExtension.create());
    /** The README lists the pages in tables: a row is a link to one, or the head of a table. */
    private static final Pattern LISTED = Pattern.compile("(?m)^\\| (?:(\\[.*?])\\(docs/(.*?)\\.md\\)|for (\\w+)) \\|");
    private static final Pattern HEADING = Pattern.compile("(<h\\d>)(.*?)(?=</h\\d>)");

    private final Path docs;
    private final Path output;

    private Manual(Path docs, Path output) {
        this.docs = docs;
        this.output = output;
    }

    /** The arguments are the project's folder, and the folder for the pages. */
    public static void main(String[] arguments) throws IOException {
        Manual manual = new Manual(Path.of(arguments[0], "docs"), Path.of(arguments[1]));
        Files.createDirectories(manual.output.resolve("images"));
        StringBuilder contents = new StringBuilder();
        for (Matcher row = LISTED.matcher(Files.readString(Path.of(arguments[0], "README.md"))); row.find();) {
            if (row.group(1) == null) {
                contents.append("### For " + row.group(3) + "\n\n");
            } else {
                contents.append(row.group(1) + "(" + row.group(2) + ".md)\n\n");
                manual.write(row.group(2), Files.readString(manual.docs.resolve(row.group(2) + ".md")));
            }
        }
        manual.write("contents", contents.toString());
    }

    private void write(String name, String markdown) throws IOException {
        String html = HtmlRenderer.builder().extensions(TABLES).escapeHtml(true)
                .attributeProviderFactory(context -> (node, tag, attributes) -> {
                    if (node instanceof Image) {
                        addPicture(attributes);
                    }
                }).build().render(Parser.builder().extensions(TABLES).build().parse(markdown));
        html = HEADING.matcher(html).replaceAll(heading -> "$1<a name=\"" + anchor(heading.group(2)) + "\">$2</a>")
                .replaceAll("(href=\"[\\w-]+)\\.md", "$1.html")
                // What lies outside docs/ is not in the jar.
                .replaceAll("(?s)<a href=\"\\.\\./[^>]*>(.*?)</a>", "$1").replaceAll("</?t(head|body)>", "");
        Files.writeString(output.resolve(name + ".html"), html);
    }

    /** As the links in the pages spell it. */
    private static String anchor(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("<[^>]*>|&\\w+;|[^\\w -]", "").replace(' ', '-');
    }

    private void addPicture(Map<String, String> attributes) {
        String path = attributes.get("src");
        try {
            BufferedImage picture = ImageIO.read(Files.copy(docs.resolve(path), output.resolve(path),
                    StandardCopyOption.REPLACE_EXISTING).toFile());
            int width = Math.min(WIDEST_PICTURE, picture.getWidth());
            attributes.put("width", String.valueOf(width));
            attributes.put("height", String.valueOf(picture.getHeight() * width / picture.getWidth()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

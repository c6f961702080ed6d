package gpf.pipeline.report;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import gpf.io.Json;
import gpf.support.Product;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The HTML of a folder's report. It starts with its look and its script, and goes on with a line of JSON for each
 * record. It has no end, so that a run can add lines, and it opens wherever it is cut.
 */
public final class Page {

    /** Tells this page from that of format 3, and from any other file of its name. */
    private static final String MARK = "<meta name=\"generator\" content=\"GPF folder report\">";
    private static final String[] SCRIPTS = {"records.js", "elements.js", "attention.js", "plot.js", "plate.js",
        "gallery.js", "page.js"};
    /** It leaves nulls out, and escapes all that could end the element in which the records stand. */
    private static final Gson GSON = new Gson();
    private static final Pattern PICTURE_FOLDER = Pattern.compile("\"links\":\\{\"pictures\":\"([\\w-]+)\"");

    private Page() {
    }

    /** One of its fields is set. */
    private static final class Line {
        private RunEntry run;
        private ImageRecord image;
    }

    /**
     * @param methods each paragraph for a paper, with the results that it tells of
     * @param earlierPages the names of those of format 3
     */
    public static byte[] of(FolderRecords records, Map<String, List<ImageRecord>> methods, List<String> earlierPages) {
        StringBuilder scripts = new StringBuilder();
        for (String name : SCRIPTS) {
            scripts.append(resource(name));
        }
        StringBuilder page = new StringBuilder(resource("page.html").replace("<!-- mark -->", MARK)
                .replace("/* style */", resource("page.css")).replace("/* scripts */", scripts));
        records.runs().forEach(run -> page.append(line("run", run)));
        page.append(line("earlierPages", earlierPages));
        methods.forEach((text, results) -> page.append(line("methods", Json.of("text", text, "outputs",
                results.stream().map(result -> result.output).distinct()))));
        records.results().forEach(image -> page.append(line(image)));
        records.withoutResult().forEach(image -> page.append(line(image)));
        return page.toString().getBytes(StandardCharsets.UTF_8);
    }

    private static String resource(String name) {
        return Product.text("report/" + name);
    }

    public static String line(RunEntry run) {
        return line("run", run);
    }

    public static String line(ImageRecord image) {
        return line("image", image);
    }

    private static String line(String kind, Object content) {
        return "{\"" + kind + "\":" + GSON.toJson(content) + "}\n";
    }

    public static boolean isCurrent(String html) {
        return html.contains(MARK);
    }

    /** Adds the records of such lines to the lists, and passes over all else, such as a line that was cut. */
    public static void read(String lines, List<RunEntry> runs, List<ImageRecord> images) {
        for (String text : lines.split("\n")) {
            try {
                Line line = text.startsWith("{\"image\":") || text.startsWith("{\"run\":")
                        ? GSON.fromJson(text, Line.class) : new Line();
                Optional.ofNullable(line.run).ifPresent(runs::add);
                Optional.ofNullable(line.image).ifPresent(images::add);
            } catch (JsonParseException cut) {
                // Its run was killed, or is writing it now.
            }
        }
    }

    /** The results on a page of format 3, which gave only their names, and had a folder of pictures to itself. */
    public static List<ImageRecord> resultsOfFormat3(String html) {
        List<ImageRecord> images = new ArrayList<>();
        Matcher folder = PICTURE_FOLDER.matcher(html);
        if (folder.find()) {
            read(html, new ArrayList<>(), images);
        }
        images.removeIf(image -> !"done".equals(image.status));
        for (ImageRecord image : images) {
            // Of a single input, the file is the whole path, and the label starts with its name.
            String file = image.file.replace('\\', '/');
            int end = image.label.startsWith(image.file) ? file.lastIndexOf('/') + 1 : 0;
            image.output = file.substring(0, end) + image.output;
            image.pictureFolder = folder.group(1);
        }
        return images;
    }
}

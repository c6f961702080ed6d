package gpf.pipeline.report;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import gpf.io.Json;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** Reads a report with pictures without a browser. */
public final class Pages {
    private Pages() {
    }

    /** The records of one kind in a folder's gpf-report.html. */
    public static List<JsonElement> records(Path folder, String kind) throws IOException {
        return Files.readAllLines(folder.resolve("gpf-report.html")).stream()
                .filter(line -> line.startsWith("{\"" + kind + "\":"))
                .map(line -> JsonParser.parseString(line).getAsJsonObject().get(kind)).toList();
    }

    /** By their labels, which must all differ. */
    public static Map<String, JsonObject> images(Path folder) throws IOException {
        return new TreeMap<>(records(folder, "image").stream().map(JsonElement::getAsJsonObject)
                .collect(Collectors.toMap(image -> image.get("label").getAsString(), image -> image)));
    }

    /** The labels of the images of which all channels have their two pictures in the folder. */
    public static List<String> pictured(Path folder) throws IOException {
        Map<String, JsonObject> images = images(folder);
        images.values().removeIf(image -> !image.has("size") || !Json.list(image, "channels").stream()
                .allMatch(channel -> Stream.of("-crops.png", "-overview.png").allMatch(kind -> Files.exists(folder
                .resolve(image.has("pictureFolder") ? Json.text(image, "pictureFolder") : "gpf-report_files")
                .resolve(Json.text(channel, "pictures") + kind)))));
        return List.copyOf(images.keySet());
    }

    /** Of all images, in their order. */
    static List<JsonObject> channels(Path folder) throws IOException {
        return records(folder, "image").stream().map(JsonElement::getAsJsonObject)
                .filter(image -> image.has("size"))
                .sorted(Comparator.<JsonObject, String>comparing(image -> image.get("file").getAsString())
                        .thenComparingInt(image -> image.get("series").getAsInt()))
                .flatMap(image -> image.getAsJsonArray("channels").asList().stream()).map(JsonElement::getAsJsonObject)
                .toList();
    }

    public static String methods(Path folder) throws IOException {
        return records(folder, "methods").stream().map(paragraph -> Json.text(paragraph, "text"))
                .collect(Collectors.joining("\n\n"));
    }

    /** The kind is overview or crops. */
    static Raster picture(Path folder, JsonObject channel, String kind) throws IOException {
        return ImageIO.read(folder.resolve("gpf-report_files/" + channel.get("pictures").getAsString() + "-" + kind
                + ".png").toFile()).getRaster();
    }

    /** All that the page shows of its channels, with the pixels of the pictures in the place of their names. */
    public static List<String> shown(Path folder) throws IOException {
        List<String> shown = new ArrayList<>();
        for (JsonObject channel : channels(folder)) {
            for (String kind : List.of("overview", "crops")) {
                Raster picture = picture(folder, channel, kind);
                channel.addProperty(kind, Arrays.hashCode(picture.getPixels(0, 0, picture.getWidth(),
                        picture.getHeight(), (int[]) null)));
            }
            channel.remove("pictures");
            shown.add(channel.toString());
        }
        return shown;
    }
}

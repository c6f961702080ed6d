package gpf;

import gpf.app.cli.Cli;
import gpf.app.cli.Main;
import ij.IJ;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scijava.command.Command;
import org.scijava.command.CommandInfo;
import org.scijava.module.Module;
import org.scijava.module.ModuleException;
import org.scijava.module.ModuleItem;
import org.scijava.plugin.Plugin;

/**
 * Lists all that programs, macros and scripts can rely on, one fact a line. It looks at the product from outside, so it
 * runs against any release; its main method prints the lines for src/test/resources/released.
 */
public final class ReleasedSurface {
    private static final Pattern FLAG = Pattern.compile("(?m)^ {2,6}((?:-\\w, )?--[\\w-]+(?:=\\w+)?)");
    private static final Pattern DEFAULT = Pattern.compile("Default: (.*?)\\.(?: |$)");
    private static final Pattern CHOICES = Pattern.compile("must be ([a-z]+(?: or \\w+)+), not");

    private final Set<String> lines = new LinkedHashSet<>();

    private ReleasedSurface() {
    }

    /** The arguments are an empty scratch folder, and the API classes. */
    public static void main(String[] arguments) throws Exception {
        of(Path.of(arguments[0]), List.of(arguments).subList(1, arguments.length)).forEach(System.out::println);
        System.exit(0);
    }

    static Set<String> of(Path scratch, List<String> classes) throws Exception {
        ReleasedSurface surface = new ReleasedSurface();
        for (String name : classes) {
            surface.addClass(Class.forName(name));
        }
        surface.addFlags(scratch);
        surface.addFiles(scratch);
        resource("plugins.config").lines().filter(line -> !line.startsWith("#"))
                .forEach(line -> surface.lines.add("menu " + line));
        Pattern.compile("names: \\[.*]|source: .*").matcher(resource("ops.yaml")).results()
                .forEach(match -> surface.lines.add("op " + match.group()));
        return surface.lines;
    }

    private static String resource(String name) throws IOException, URISyntaxException {
        return Files.readString(Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI())
                .resolve(name));
    }

    private void addClass(Class<?> type) throws IllegalAccessException, ModuleException {
        lines.add("class " + type.getName());
        lines.add("declared " + type.toGenericString());
        for (Class<?> heir = type; heir != null; heir = heir.getSuperclass()) {
            Stream.concat(Stream.ofNullable(heir.getGenericSuperclass()), Arrays.stream(heir.getGenericInterfaces()))
                    .forEach(parent -> lines.add("parent " + type.getName() + " " + parent.getTypeName()));
        }
        Stream.<Executable>concat(Arrays.stream(type.getDeclaredConstructors()),
                Arrays.stream(type.getDeclaredMethods())).filter(ReleasedSurface::isVisible)
                .map(Executable::toGenericString).sorted().forEach(member -> lines.add("member " + member));
        // One more abstract method would break those who implement the type.
        if (type.isInterface()) {
            lines.add("abstract " + type.getName() + " " + Arrays.stream(type.getMethods())
                    .filter(method -> Modifier.isAbstract(method.getModifiers())).count());
        }
        for (Field field : type.getDeclaredFields()) {
            if (isVisible(field)) {
                boolean constant = Modifier.isStatic(field.getModifiers()) && field.getType().isPrimitive();
                lines.add("member " + field.toGenericString() + (constant ? " = " + field.get(null) : ""));
            }
        }
        if (type.isAnnotationPresent(Plugin.class)) {
            addCommand(new CommandInfo(type.asSubclass(Command.class), type.getAnnotation(Plugin.class)));
        }
    }

    private static boolean isVisible(Member member) {
        return !member.isSynthetic() && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
    }

    private void addCommand(CommandInfo info) throws ModuleException {
        lines.add("command " + info.getClassName() + " \"" + info.getLabel() + "\" [" + info.getMenuPath()
                .getMenuString() + "] headless=" + info.canRunHeadless());
        Module module = info.createModule();
        List<String> required = new ArrayList<>();
        for (ModuleItem<?> input : info.inputs()) {
            lines.add("input " + info.getClassName() + " " + input.getType().getName() + " " + input.getName() + " = \""
                    + module.getInput(input.getName()) + "\"");
            required.addAll(input.isRequired() ? List.of(input.getName()) : List.of());
        }
        lines.add("required " + info.getClassName() + " " + required);
        info.outputs().forEach(output ->
                lines.add("output " + info.getClassName() + " " + output.getType().getName() + " " + output.getName()));
    }

    private void addFlags(Path scratch) {
        String help = Cli.run("--help").text();
        for (MatchResult flag : FLAG.matcher(help).results().toList()) {
            lines.add("flag " + flag.group(1));
            String description = FLAG.split(help.substring(flag.end()))[0].replaceAll("\\s+", " ");
            DEFAULT.matcher(description).results()
                    .forEach(match -> lines.add("default " + flag.group(1) + " " + match.group(1)));
            if (flag.group(1).contains("=")) {
                String refusal = Cli.run("test-images", scratch.resolve("never"), "--overwrite", "--skip-existing",
                        flag.group(1).replaceAll("=.*", "=?")).text();
                CHOICES.matcher(refusal).results().flatMap(match -> Stream.of(match.group(1).split(" or ")))
                        .forEach(choice -> lines.add("choice " + flag.group(1) + " " + choice));
            }
        }
    }

    private void addFiles(Path scratch) throws IOException {
        Cli.run("test-images", scratch, "--pattern", "cells-2d.tif").expect(0);
        String[] columns = Files.readAllLines(scratch.resolve("gpf-report.csv")).get(0).substring(1).split(",");
        IntStream.range(0, columns.length).forEach(i -> lines.add("column " + (i + 1) + " " + columns[i]));
        IJ.openImage(scratch.resolve("cells-2d.tif").toString()).getInfoProperty().lines()
                .forEach(line -> lines.add("provenance " + line.split(" ")[0]));
    }
}

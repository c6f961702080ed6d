package gpf.imagej.dialogs;

import gpf.Kernel;
import gpf.options.Failures;
import gpf.options.Option;
import gpf.options.Values;
import ij.Prefs;
import ij.gui.GenericDialog;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.GridBagLayout;
import java.awt.GridLayout;
import java.awt.Label;
import java.awt.Panel;
import java.awt.TextField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Vector;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;

/** The rows of a dialog, by option key. A row that was not added leaves its option at the default. */
public final class Form {
    private static final int STATUS_COLUMNS = 68;

    private final GenericDialog dialog;
    private final String memory;
    private final Map<String, Component> inputs = new LinkedHashMap<>();
    private final Map<String, Label> labels = new HashMap<>();
    private final Map<String, LogSlider> sliders = new HashMap<>();
    private final Set<String> displayOnly = new HashSet<>();
    private final Set<String> numeric = new HashSet<>();
    /** The rows that start with a remembered value other than their usual one. */
    private final Set<String> changed = new HashSet<>();
    private final List<Component> rare = new ArrayList<>();
    private final Label[] status = {new Label(), new Label(), new Label(), new Label(), new Label()};

    /** Values are remembered in ImageJ's preferences under this prefix. Macros never read them. */
    public Form(GenericDialog dialog, String memory) {
        this.dialog = dialog;
        this.memory = memory;
    }

    private String remembered(String key, String initial) {
        String value = Prefs.get(memory + key, initial);
        if (!value.equals(initial)) {
            changed.add(key);
        }
        return value;
    }

    private <T extends Component> T register(String key, Vector<?> ofItsKind, Class<T> type) {
        T input = type.cast(ofItsKind.lastElement());
        input.setName(key);
        inputs.put(key, input);
        if (type != Checkbox.class) {
            labels.put(key, dialog.getLabel());
        }
        return input;
    }

    public void addText(String key, String label, String initial) {
        dialog.addStringField(label, remembered(key, initial), 24);
        register(key, dialog.getStringFields(), TextField.class);
    }

    /** For a text that would do harm if it were applied to the next run unseen. */
    void addUnremembered(String key, String label) {
        dialog.addStringField(label, "", 10);
        register(key, dialog.getStringFields(), TextField.class);
    }

    public void addPath(String key, String label, boolean folder) {
        if (folder) {
            dialog.addDirectoryField(label, remembered(key, ""), 24);
        } else {
            dialog.addFileField(label, "", 16);
        }
        register(key, dialog.getStringFields(), TextField.class);
    }

    public TextField addNumber(Option<?> option, String label, String initial) {
        dialog.addStringField(label, remembered(option.key(), initial), 10);
        numeric.add(option.key());
        return register(option.key(), dialog.getStringFields(), TextField.class);
    }

    /** A number with a logarithmic slider from low to high, both times the current scale. */
    void addSlider(Option<?> option, String label, String initial, double low, double high, DoubleSupplier scale) {
        TextField field = addNumber(option, label, initial);
        LogSlider slider = new LogSlider(field, () -> low * scale.getAsDouble(), high / low);
        sliders.put(option.key(), slider);
        Panel holder = new Panel(new FlowLayout(FlowLayout.LEFT, 0, 0));
        dialog.add(holder, ((GridBagLayout) dialog.getLayout()).getConstraints(field));
        slider.addTo(holder, option == Option.SIGMA_Z || option == Option.SIGMA_RANGE);
    }

    /** Does nothing for a row that has no slider. */
    void setResolved(Option<?> option, double value) {
        if (sliders.containsKey(option.key())) {
            sliders.get(option.key()).setResolved(value);
        }
    }

    public Choice addChoice(String key, String label, List<String> choices) {
        dialog.addChoice(label, choices.toArray(new String[0]), remembered(key, choices.get(0)));
        return register(key, dialog.getChoices(), Choice.class);
    }

    /** A choice that changes only what is shown, so it is not among the values. */
    Choice addDisplayChoice(String key, String label, List<String> choices) {
        displayOnly.add(key);
        return addChoice(key, label, choices);
    }

    public Checkbox addFlag(String key, String label, boolean remember) {
        dialog.addCheckbox(label, remember && Boolean.parseBoolean(remembered(key, "false")));
        return register(key, dialog.getCheckboxes(), Checkbox.class);
    }

    /**
     * The options that few people need, behind a switch that starts open if any of them is in use. The sigmas are
     * labelled anew when the kernel changes.
     */
    public void addRareOptions(Runnable addMore, Runnable labelSigmas) {
        dialog.addCheckbox("More options", false);
        Checkbox more = (Checkbox) dialog.getCheckboxes().lastElement();
        more.setName("more");
        int common = inputs.size();
        addMore.run();
        addChoice(Option.KERNEL.key(), "Kernel", Values.names(Kernel.values()));
        choice(Option.KERNEL.key()).addItemListener(event -> {
            labelSigmas.run();
            dialog.pack();
        });
        addChoice(Option.BORDER.key(), "Border", Arrays.asList("ignore", "mirror", "replicate"));
        addNumber(Option.TOLERANCE, "Tolerance", Option.TOLERANCE.defaultValue());
        addNumber(Option.DEGREE, "Degree", Option.DEGREE.defaultValue());
        inputs.keySet().stream().skip(common).forEach(key -> {
            rare.add(inputs.get(key));
            rare.add(labels.get(key));
            more.setState(more.getState() || changed.contains(key));
        });
        rare.forEach(component -> component.setVisible(more.getState()));
        more.addItemListener(event -> {
            rare.forEach(component -> component.setVisible(more.getState()));
            dialog.pack();
        });
    }

    /** Adds the lines for messages, and the Help button. */
    public void finish(String introduction) {
        Panel lines = new Panel(new GridLayout(status.length, 1));
        lines.setName("status");
        Arrays.stream(status).forEach(lines::add);
        lines.setPreferredSize(new Dimension((int) (480 * Prefs.getGuiScale()), (int) (90 * Prefs.getGuiScale())));
        dialog.addPanel(lines);
        HelpWindow.addButton(dialog, introduction, () -> {
            Map<String, String> rows = new LinkedHashMap<>();
            inputs.keySet().stream().filter(key -> RowHelp.of(key) != null)
                    .forEach(key -> rows.put(label(key), inOwnWords(RowHelp.of(key))));
            return rows;
        });
    }

    /** Without its unit. */
    private String label(String key) {
        return (labels.containsKey(key) ? labels.get(key).getText() : ((Checkbox) inputs.get(key)).getLabel())
                .replaceFirst("(?s) \\(.*", "").trim();
    }

    /** Puts the rows' labels in the place of their keys. */
    private String inOwnWords(String text) {
        String result = text;
        for (String key : inputs.keySet()) {
            result = !key.contains("_") ? result : result.replaceAll("(?<![\\w/\"])" + key + "(?![\\w=/])",
                    Matcher.quoteReplacement(label(key)));
        }
        return result;
    }

    public void setStatus(String text, boolean problem) {
        String[] lines = Failures.wrap(inOwnWords(text), STATUS_COLUMNS).split("\n", status.length);
        for (int i = 0; i < status.length; i++) {
            status[i].setText(i < lines.length ? lines[i].replace('\n', ' ') : "");
            status[i].setForeground(problem ? Color.red.darker() : Color.darkGray);
        }
    }

    /** Null for a row that was not added. */
    String text(String key) {
        Component input = inputs.get(key);
        return input == null ? null : input instanceof TextField ? ((TextField) input).getText()
                : input instanceof Choice ? ((Choice) input).getSelectedItem()
                : String.valueOf(((Checkbox) input).getState());
    }

    /** Does nothing for a row that was not added. */
    void setText(String key, String text) {
        if (inputs.get(key) instanceof Choice) {
            ((Choice) inputs.get(key)).select(text);
        } else if (inputs.containsKey(key)) {
            ((TextField) inputs.get(key)).setText(text);
        }
    }

    /** Does nothing for a row that was not added. */
    void setEnabled(String key, boolean enabled) {
        if (inputs.containsKey(key)) {
            inputs.get(key).setEnabled(enabled);
            labels.get(key).setEnabled(enabled);
        }
    }

    void setLabel(String key, String text) {
        if (labels.containsKey(key)) {
            labels.get(key).setText(text);
        }
    }

    /** What the spatial sigmas are called with the kernel that is chosen. */
    String nameOfSigmas() {
        return Kernel.BOX.name().equalsIgnoreCase(text(Option.KERNEL.key())) ? "Radius" : "Sigma";
    }

    /** As a macro would give them: without empty texts, unticked boxes and rows that are off. */
    public Map<String, String> values() {
        Map<String, String> values = new LinkedHashMap<>();
        inputs.forEach((key, input) -> {
            String text = text(key);
            if (!input.isEnabled() || displayOnly.contains(key)) {
                return;
            }
            if (numeric.contains(key)) {
                values.put(key, Values.withDecimalPoints(key, text));
            } else if (input instanceof Checkbox ? ((Checkbox) input).getState() : !text.trim().isEmpty()) {
                values.put(key, input instanceof Checkbox ? null : text);
            }
        });
        return values;
    }

    /** Null for a row that was not added, or is no choice. */
    Choice choice(String key) {
        return inputs.get(key) instanceof Choice ? (Choice) inputs.get(key) : null;
    }

    public void remember(String... except) {
        inputs.keySet().stream().filter(key -> !Arrays.asList(except).contains(key))
                .forEach(key -> Prefs.set(memory + key, text(key)));
    }
}

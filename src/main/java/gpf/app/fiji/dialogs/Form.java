package gpf.app.fiji.dialogs;

import gpf.image.Layout;
import gpf.pipeline.options.Option;
import gpf.pipeline.options.Values;
import gpf.support.Addresses;
import gpf.support.Message;
import gpf.support.Term;
import gpf.support.Vocabulary;
import ij.Prefs;
import ij.gui.GenericDialog;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.FlowLayout;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.awt.TextField;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.Vector;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** The rows of a dialog, by the keys of {@link Wording}. A row that was not added leaves its option at the default. */
final class Form implements Vocabulary {
    private final GenericDialog dialog;
    private final String memory;
    private final Map<String, Component> inputs = new LinkedHashMap<>();
    private final Map<String, Label> labels = new HashMap<>();
    private final Map<String, LogSlider> sliders = new HashMap<>();
    /** For each choice, the values that its items stand for. */
    private final Map<String, List<String>> choiceValues = new HashMap<>();
    private final Set<String> numeric = new HashSet<>();
    /** Null until the common rows have been added. */
    private MoreOptions more;
    private StatusLines status;

    /** Values are remembered in ImageJ's preferences under this prefix. Macros never read them. */
    Form(GenericDialog dialog, String memory, String introduction) {
        this.dialog = dialog;
        this.memory = memory;
        dialog.setInsets(0, 0, 8);
        dialog.addMessage(introduction);
    }

    /** A rare option that is in use must not stay hidden. */
    private String initial(String key, String usual) {
        String value = Wording.of(key).isRemembered ? Prefs.get(memory + key, usual) : usual;
        if (more != null && !value.equals(usual)) {
            more.open(true);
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
        if (more != null) {
            more.adopt(labels.get(key), input);
        }
        return input;
    }

    TextField addText(String key, String usual) {
        dialog.addStringField(Wording.of(key).label, initial(key, usual), 10);
        return register(key, dialog.getStringFields(), TextField.class);
    }

    void addPath(String key, boolean folder) {
        if (folder) {
            dialog.addDirectoryField(Wording.of(key).label, initial(key, ""), 30);
        } else {
            dialog.addFileField(Wording.of(key).label, initial(key, ""), 30);
        }
        register(key, dialog.getStringFields(), TextField.class);
    }

    TextField addNumber(Option<?> option, String usual) {
        numeric.add(option.key());
        return addText(option.key(), usual);
    }

    /** A number with a logarithmic slider from low to high, both times the current scale. */
    void addSlider(Option<?> option, String usual, double low, double high, DoubleSupplier scale) {
        TextField field = addNumber(option, usual);
        LogSlider slider = new LogSlider(field, () -> low * scale.getAsDouble(), high / low);
        sliders.put(option.key(), slider);
        Panel holder = new Panel(new FlowLayout(FlowLayout.LEFT, 0, 0));
        dialog.add(holder, ((GridBagLayout) dialog.getLayout()).getConstraints(field));
        slider.addTo(holder, option == Option.SIGMA_Z || option == Option.SIGMA_RANGE);
    }

    void addChannels(Layout layout) {
        TextField field = addText(Option.CHANNELS.key(), Option.CHANNELS.defaultValue());
        if (layout.channels <= ChannelTicks.MOST) {
            dialog.add(ChannelTicks.of(layout, field, dialog),
                    ((GridBagLayout) dialog.getLayout()).getConstraints(field));
        }
    }

    /** For a remembered list, which is no start for an image with another number of channels. */
    void dropUnlessItFits(Option<?> option, Layout layout) {
        int given = Values.words(text(option.key())).length;
        if (given > 1 && given != layout.channels) {
            setText(option.key(), option.defaultValue());
        }
    }

    /** For a tick box that applies only at times. While it is hidden, it is off. */
    void setShown(String key, boolean shown) {
        setEnabled(key, shown);
        if (inputs.get(key).isVisible() != shown) {
            inputs.get(key).setVisible(shown);
            MoreOptions.refit(dialog);
        }
    }

    /** Does nothing for a row that has no slider. */
    void setResolved(Option<?> option, double value) {
        if (sliders.containsKey(option.key())) {
            sliders.get(option.key()).setResolved(value);
        }
    }

    Choice addChoice(String key) {
        return addChoice(key, Wording.of(key).choices);
    }

    /** What is shown is given by the value that it stands for. The first is the usual one. */
    Choice addChoice(String key, Map<String, String> choices) {
        List<String> values = new ArrayList<>(choices.keySet());
        choiceValues.put(key, values);
        dialog.addChoice(Wording.of(key).label, choices.values().toArray(new String[0]), null);
        Choice choice = register(key, dialog.getChoices(), Choice.class);
        if (values.contains(Prefs.get(memory + key, values.get(0)))) {
            choice.select(values.indexOf(initial(key, values.get(0))));
        }
        return choice;
    }

    void addFlag(String key, boolean usual) {
        dialog.addCheckbox(Wording.of(key).label, Boolean.parseBoolean(initial(key, String.valueOf(usual))));
        Checkbox box = register(key, dialog.getCheckboxes(), Checkbox.class);
        if (more == null) {
            placeBelowFields(box, 0);
        }
    }

    /** ImageJ would put a tick box below the labels, far from the rows that it belongs to. */
    void placeBelowFields(Checkbox box, int gapAbove) {
        GridBagConstraints place = ((GridBagLayout) dialog.getLayout()).getConstraints(box);
        place.gridx = 1;
        place.gridwidth = 1;
        place.insets = new Insets(gapAbove, 0, 3, 0);
        dialog.add(box, place);
    }

    /** The rows from here on are rare ones. */
    void addMoreOptions() {
        more = new MoreOptions(dialog);
    }

    /** Adds the lines for messages, and the Help button, which opens this page of the manual. */
    void finish(int statusLines, String page) {
        status = new StatusLines(dialog, statusLines);
        HelpWindow.addButton(dialog, page, () -> {
            Map<String, Row> rows = new LinkedHashMap<>();
            inputs.keySet().forEach(key -> rows.putIfAbsent(label(key), Wording.of(key)));
            return rows;
        });
    }

    /** Without its unit; null for a row that was not added. */
    private String label(String key) {
        return !inputs.containsKey(key) ? null : (labels.containsKey(key) ? labels.get(key).getText()
                : ((Checkbox) inputs.get(key)).getLabel()).replaceFirst("(?s) \\(.*", "").trim();
    }

    @Override
    public String words(Term term) {
        return Wording.words(term, label(term.key()));
    }

    void setStatus(Message message, boolean problem) {
        status.show(message.in(this), problem || message.isWarning());
    }

    /** For a choice, the value that its item stands for. Null for a row that was not added. */
    String text(String key) {
        Component input = inputs.get(key);
        return input == null ? null : input instanceof TextField ? ((TextField) input).getText()
                : input instanceof Choice ? choiceValues.get(key).get(((Choice) input).getSelectedIndex())
                : String.valueOf(((Checkbox) input).getState());
    }

    boolean isTicked(String key) {
        return Boolean.parseBoolean(text(key));
    }

    /** For a field or a tick box. Does nothing for a row that was not added. */
    void setText(String key, String text) {
        if (inputs.get(key) instanceof Checkbox) {
            ((Checkbox) inputs.get(key)).setState(Boolean.parseBoolean(text));
        } else if (inputs.containsKey(key)) {
            ((TextField) inputs.get(key)).setText(text);
            // A field that is not yet on the screen tells no listener.
            Optional.ofNullable(sliders.get(key)).ifPresent(LogSlider::follow);
        }
    }

    /** With its label, its slider and its buttons. Does nothing for a row that was not added. */
    void setEnabled(String key, boolean enabled) {
        Component input = inputs.get(key);
        if (input != null && input.isEnabled() != enabled) {
            Stream.concat(Stream.of(labels.get(key)), input.getParent().getLayout() instanceof FlowLayout
                    ? Stream.of(input.getParent().getComponents()) : Stream.of(input)).filter(Objects::nonNull)
                    .forEach(part -> part.setEnabled(enabled));
        }
    }

    /** Does nothing for a row that was not added. */
    void setLabel(String key, String text) {
        if (labels.containsKey(key) && !labels.get(key).getText().equals(text)) {
            labels.get(key).setText(text);
            MoreOptions.refit(dialog);
        } else if (inputs.get(key) instanceof Checkbox && !((Checkbox) inputs.get(key)).getLabel().equals(text)) {
            ((Checkbox) inputs.get(key)).setLabel(text);
            MoreOptions.refit(dialog);
        }
    }

    /** As a macro would give them: without empty texts, unticked boxes and rows that are off. */
    Map<String, String> values() {
        Map<String, String> values = new LinkedHashMap<>();
        inputs.forEach((key, input) -> {
            if (!input.isEnabled() || !Wording.of(key).isOption) {
                return;
            }
            if (numeric.contains(key)) {
                values.put(key, Values.withDecimalPoints(Term.of(key, null), text(key)));
            } else if (input instanceof Checkbox ? isTicked(key) : !text(key).trim().isEmpty()) {
                values.put(key, input instanceof Checkbox ? null : text(key));
            }
        });
        return values;
    }

    void remember() {
        inputs.keySet().stream().filter(key -> Wording.of(key).isRemembered).forEach(key -> remember(key, text(key)));
    }

    void remember(String key, String text) {
        Prefs.set(memory + key, Addresses.hidden(text));
    }
}

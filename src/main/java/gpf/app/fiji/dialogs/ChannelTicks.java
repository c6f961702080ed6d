package gpf.app.fiji.dialogs;

import gpf.image.Layout;
import gpf.pipeline.options.NumberList;
import gpf.pipeline.options.Option;
import java.awt.Checkbox;
import java.awt.GridLayout;
import java.awt.Panel;
import java.awt.TextField;
import java.awt.event.ItemListener;
import java.util.stream.IntStream;

/** A tick box for each channel. They keep the text of the option channels in a field that is not shown. */
final class ChannelTicks {

    /** More would not fit a small screen, so their numbers are typed. */
    static final int MOST = 20;
    private static final int IN_A_ROW = 10;

    private ChannelTicks() {
    }

    /** The listener is told after the field has changed. */
    static Panel of(Layout layout, TextField field, ItemListener listener) {
        Panel panel = new Panel(new GridLayout(0, Math.min(IN_A_ROW, layout.channels), 4, 0));
        Checkbox[] boxes = new Checkbox[layout.channels];
        for (int channel = 0; channel < boxes.length; channel++) {
            boxes[channel] = new Checkbox(layout.rgb && boxes.length == Layout.COLOURS.size()
                    ? Layout.COLOURS.get(channel) : String.valueOf(channel + 1), true);
            boxes[channel].setName("channel " + (channel + 1));
            boxes[channel].addItemListener(event -> {
                int[] ticked = IntStream.range(0, boxes.length).filter(each -> boxes[each].getState()).toArray();
                field.setText(ticked.length == boxes.length ? Option.CHANNELS.defaultValue()
                        : NumberList.format(ticked));
                listener.itemStateChanged(event);
            });
            panel.add(boxes[channel]);
        }
        field.setVisible(false);
        return panel;
    }
}

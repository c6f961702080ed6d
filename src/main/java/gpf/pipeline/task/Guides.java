package gpf.pipeline.task;

import gpf.image.Channel;
import gpf.image.Intensities;
import gpf.image.Layout;
import gpf.image.Volume;
import gpf.pipeline.options.GuideChoice;
import gpf.pipeline.options.Option;
import gpf.support.Refusal;
import net.imglib2.util.Intervals;

/** Finds the channel whose edges each channel follows. */
final class Guides {
    private final GuideChoice choice;
    private final Volume volume;
    private final Intensities intensities;
    private final boolean luminance;

    /** The image is that of the guide option, or null if that names none. */
    Guides(GuideChoice choice, Volume source, Intensities ofSource, Volume image) {
        this.choice = choice;
        Layout layout = source.layout();
        volume = image == null ? source : image;
        intensities = image == null ? ofSource : new Intensities(image.layout(), image.metadata().calibration);
        Layout guide = volume.layout();
        luminance = choice.kind == GuideChoice.Kind.LUMINANCE || image != null && guide.rgb && guide.channels == 3;
        if (!Intervals.equals(guide.interval(), layout.interval())) {
            throw new IllegalArgumentException("the guide must have the image's size, " + layout.describeSize()
                    + ", but has " + guide.describeSize());
        } else if (luminance && guide.channels != 3) {
            throw new Refusal(Option.GUIDE.at("luminance"), " needs an RGB or three-channel image");
        } else if (!luminance && guide.channels != 1 && guide.channels != layout.channels) {
            throw new IllegalArgumentException("the guide must have one channel, or as many as the image ("
                    + layout.channels + "), but has " + guide.channels);
        } else if (choice.channel >= layout.channels) {
            throw new IllegalArgumentException("guide=" + choice.text + " names a channel that the image lacks: it has "
                    + layout.channels);
        }
    }

    /** False where a channel follows its own edges, alone or with the others. */
    boolean isGuided(int channel) {
        return choice.kind != GuideChoice.Kind.NONE && choice.kind != GuideChoice.Kind.CHANNELS
                && choice.channel != channel;
    }

    /** The guide, or else the channel itself. */
    Channel edges(int channel) {
        return luminance ? Channel.luminance(displayed(0), displayed(1), displayed(2)) : displayed(index(channel));
    }

    /** Equal for equal edges. */
    String key(int channel) {
        return (choice.kind == GuideChoice.Kind.IMAGE ? choice.text : "") + "#" + (luminance ? -1 : index(channel));
    }

    private int index(int channel) {
        return choice.kind == GuideChoice.Kind.CHANNEL ? choice.channel : volume.layout().channels == 1 ? 0 : channel;
    }

    private Channel displayed(int index) {
        return intensities.displayed(Channel.raw(volume, index));
    }
}

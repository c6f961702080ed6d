package gpf.support;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a run finds keeps its kind, whatever its text says. */
class MessageTest {
    @Test
    void aFailureIsKnownByItsTypeAndNotByItsWords() {
        assertEquals(Message.Kind.FAILURE, Failures.message(new IOException("not enough memory.tif is empty")).kind);
        assertEquals(Message.Kind.SHORTAGE, Failures.message(new OutOfMemoryError()).kind);
        Message within = Failures.message(new UncheckedIOException(
                new FileFailure(new NotEnoughMemoryException(" for it"), "a\nb.tif")));
        assertEquals(Message.Kind.SHORTAGE, within.kind);
        assertEquals("a b.tif: not enough memory for it", within.toString());
    }

    @Test
    void aNoteIsNoWarningBecauseOfAName() {
        assertFalse(Message.joined(List.of(Message.note("Warning: cells", " was left out."))).isWarning());
        assertTrue(Message.note(Message.warning("It is blank."), " That is in the guide.").isWarning());
    }

    @Test
    void aNameThatLooksLikeThePlaceOfAChannelStays() {
        Notes notes = new Notes();
        notes.addOn(1, Notes.CHANNEL.key(), " is in ", Notes.CHANNEL);
        assertEquals("[{channel} is in channel 2]", notes.all(3).toString());
    }
}

// The lists of what failed or was warned of, and of the notes. Images with the same message share a line.

const MOST_LINES = 6;
const MOST_NAMES = 4;

function messageList(gallery, title, groups) {
    const link = (words, images) => gallery.link(words, images.length === 1 ? images[0].label : title, images);
    const names = images => images.length > MOST_NAMES ? link(counted(images.length, 'image'), images)
        : separated(images.map(image => link(image.label, [image])), '; ');
    const rest = [...new Set(groups.slice(MOST_LINES).flatMap(([, images]) => images))];
    return html('ul', {},
        groups.slice(0, MOST_LINES).map(([message, images]) => html('li', {}, names(images), ': ', message)),
        rest.length > 0 && html('li', {}, 'There is more, in ', link(counted(rest.length, 'image'), rest), '.'));
}

function oddMessages(image) {
    return image.channels.flatMap((own, index) => own.odd ? [`${image.channels.length > 1
        ? channelName(index, own.name) : 'It'} has ${oddness(own)}.`] : []);
}

// Among thousands of images a few are just odd by chance, and must not push a truly odd one off the list.
function oddestFirst(images) {
    const most = image => Math.max(...image.channels.map(own => own.odd ? Math.abs(Math.log(own.relative)) : 0));
    return images.sort((a, b) => most(b) - most(a) || 0);
}

function drawAttention({images, runs}, gallery) {
    const those = kind => images.filter(KINDS[kind].holds);
    const list = (kind, title, listed, messagesOf) => {
        const groups = grouped(listed, image => messagesOf(image).filter(Boolean));
        return groups.length > 0
            && html('div', {id: kind}, html('h3', {class: kind}, title), messageList(gallery, title, groups));
    };
    const lists = [
        list('failed', 'Failed', those('failed'), image => [image.message]),
        list('cancelled', 'Cancelled', those('cancelled'),
            image => [image.message || 'The run was stopped before a result was made.']),
        list('warned', 'Warnings', those('warned'), image => image.warnings),
        list('unlike', 'Made with other settings', those('unlike'), image => [image.otherSettings]),
        list('odd', 'Odd noise', oddestFirst(those('odd')), oddMessages),
        list('existed', 'Not made anew', those('done'), image => [image.message]),
        list('unseen', 'Pictures that are missing', those('done'), image => [whyNoPictures(image)]),
    ];
    fill(byId('attention'), {}, lists.some(Boolean) ? lists : [html('p', {},
        `Nothing failed, and nothing was warned of${runs.some(run => run.unfinished) ? ' so far' : ''}.`)]);
}

function drawNotes({images, runs}, gallery) {
    const groups = grouped(images, image => image.notes);
    const passedOver = [...new Map(runs.filter(run => run.outcome).map(run => [run.source, run.passedOver])).values()]
        .filter(Boolean);
    fill(byId('notes'), {}, [messageList(gallery, 'Notes', groups),
        passedOver.map(line => html('p', {}, `Some files were ${line}.`))])
        .hidden = groups.length + passedOver.length === 0;
}

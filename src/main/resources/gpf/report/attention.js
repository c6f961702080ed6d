// The lists of what failed or was warned of, and of the notes. Images with the same message share a line.

const MOST_LINES = 6;
const MOST_NAMES = 4;

function messageList(gallery, title, groups) {
    const link = (words, images) => html('a', {href: '#gallery',
        click: () => gallery.showOnly(images.length === 1 ? images[0].label : title, images)}, named(words));
    const names = images => images.length > MOST_NAMES ? link(counted(images.length, 'image'), images)
        : separated(images.map(image => link(image.label, [image])), '; ');
    const rest = [...new Set(groups.slice(MOST_LINES).flatMap(([, images]) => images))];
    return html('ul', {},
        groups.slice(0, MOST_LINES).map(([message, images]) => html('li', {}, names(images), ': ', message)),
        rest.length > 0 && html('li', {}, 'There is more, in ', link(counted(rest.length, 'image'), rest), '.'));
}

function oddMessages(image, channels) {
    return image.channels.flatMap((own, index) => own.odd ? [`${image.channels.length > 1
        ? channelName(index, own.name) : 'It'} has ${oddness(own, channels[index])}.`] : []);
}

function drawAttention({images, channels, end}, gallery) {
    const list = (kind, title, messagesOf) => {
        const groups = grouped(KINDS[kind] ? images.filter(KINDS[kind].holds) : images, messagesOf);
        return groups.length > 0
            && html('div', {id: kind}, html('h3', {class: kind}, title), messageList(gallery, title, groups));
    };
    const lists = [
        list('failed', 'Failed', image => [image.message]),
        list('cancelled', 'Cancelled', image => [image.message || 'The run was stopped before a result was made.']),
        list('warned', 'Warnings', image => image.warnings),
        list('odd', 'Odd noise', image => oddMessages(image, channels)),
        list('unseen', 'Pictures that are missing', image => image.pictureFailure ? [image.pictureFailure] : []),
    ];
    fill(byId('attention'), {}, lists.some(Boolean) ? lists
        : [html('p', {}, `Nothing failed, and nothing was warned of${end ? '' : ' so far'}.`)]);
}

function drawNotes({images, end}, gallery) {
    const groups = grouped(images, image => image.notes);
    const passedOver = end && end.passedOver;
    fill(byId('notes'), {}, [messageList(gallery, 'Notes', groups),
        passedOver && html('p', {}, `Some files were ${passedOver}.`)]).hidden = groups.length === 0 && !passedOver;
}

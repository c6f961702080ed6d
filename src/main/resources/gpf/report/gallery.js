// The images with their pictures. Only one page of them is drawn, and its pictures load when they come into view.

const IMAGES_PER_PAGE = 25;
const PANEL = 256;
const CHOICES = {
    PARTLY_SEARCHED: 'What an earlier attempt had already done was not searched, so a worse place may exist.',
    UNCHANGED: 'This channel was left as it is, so its middle is shown.',
};

function describeCrop(image, own, zoom) {
    const [x, y, width, height] = own.crop;
    const [, , slices, frames] = image.size;
    return [`${width} \u00d7 ${height} pixels from x ${x}, y ${y}`, slices > 1 && `slice ${own.slice + 1} of ${slices}`,
        frames > 1 && `frame ${own.frame + 1} of ${frames}`].filter(Boolean).join(', ') + `, enlarged ${zoom} times`;
}

function overviewPanel(image, own, address) {
    const [width, height] = image.size;
    const shown = length => Math.max(1, Math.round(length * PANEL / Math.max(width, height)));
    const [left, top, across, down] = own.crop.map((length, index) => 100 * length / image.size[index % 2]);
    return html('figure', {}, html('div', {class: 'overview'},
        html('img', {loading: 'lazy', width: shown(width), height: shown(height), alt: 'Overview', src: address}),
        html('span', {style: `left: ${left}%; top: ${top}%; width: ${across}%; height: ${down}%`})),
    html('figcaption', {}, html('b', {}, 'Overview'), ` of the result, ${width} \u00d7 ${height}`));
}

function drawChannel(report, image, own, index) {
    const address = `${report.run.links.pictures}/${own.pictures}`;
    const [, , width, height] = own.crop;
    const zoom = Math.floor(PANEL / Math.max(width, height));
    // Enough digits to tell the two ends apart.
    const offset = Math.abs(own.white) / (own.white - own.black);
    const digits = Math.min(15, 3 + Math.max(0, Math.floor(Math.log10(offset)) || 0));
    const range = `${rounded(own.black, digits)} to ${rounded(own.white, digits)}`;
    const crop = (kind, title, scale) => html('figure', {}, html('img', {class: 'crop ' + kind, loading: 'lazy',
        width: zoom * width, height: zoom * height, alt: title, draggable: 'false', src: address + '-crops.png'}),
    html('figcaption', {}, html('b', {}, title), ', ', scale));
    return html('div', {class: 'channel'},
        html('p', {},
            (image.channels.length > 1 || own.name) && [html('b', {}, named(channelName(index, own.name))), '. '],
            own.noise !== undefined && html('span', {class: own.odd ? 'odd' : ''},
                `Its noise is ${rounded(own.noise)} `,
                named(image.unit), own.odd && `, which is ${oddness(own, report.channels[index])}`, '. '),
            own.pictures && html('span', {class: 'hint'}, `The crop has ${describeCrop(image, own, zoom)}. `,
                CHOICES[own.choice])),
        own.pictures ? html('div', {class: 'panels'}, overviewPanel(image, own, address + '-overview.png'),
            crop('input', 'Input', range), crop('result', 'Result', range),
            crop('removed', 'What was removed', own.reach > 0 ? '\u00b1' + rounded(own.reach, 2) : 'nothing'))
            : html('p', {class: 'warned'}, 'The pictures could not be made: ', image.pictureFailure));
}

function drawImage(report, image) {
    return html('article', {},
        html('h3', {}, named(image.label), image.seriesName && [' (', named(image.seriesName), ')'],
            Object.keys(KINDS).filter(kind => KINDS[kind].holds(image)).map(kind => tag(kind))),
        image.message && html('p', {class: image.status}, image.message),
        image.warnings.map(warning => html('p', {class: 'warned'}, warning)),
        html('p', {class: 'hint'}, image.output && ['The result is ', named(image.output), '. '],
            [image.summary, ...image.notes].join(' ')),
        image.channels.map((own, index) => drawChannel(report, image, own, index)));
}

// In units of the image's own noise, so that a bright image does not come first for its brightness.
function lossOf(image) {
    return image.channels.reduce((most, own) => Math.max(most, own.loss / own.noise ** 2 || 0), -1);
}

class Gallery {
    constructor(report) {
        this.report = report;
        this.sets = [{words: 'all images', images: report.images}, ...Object.values(KINDS)
            .map(kind => ({words: 'those ' + kind.words, images: report.images.filter(kind.holds)}))
            .filter(set => set.images.length > 0)];
        this.fixedSets = this.sets.length;
        ['find', 'show', 'order'].forEach(id => byId(id).addEventListener('input', () => this.select()));
        this.offer(0);
    }

    // For the links, the dots and the wells above.
    showOnly(words, images) {
        this.sets[this.fixedSets] = {words, images};
        byId('find').value = '';
        this.offer(this.fixedSets);
        byId('gallery').scrollIntoView();
    }

    offer(chosen) {
        byId('show').replaceChildren(...this.sets.map((set, index) => html('option', {selected: index === chosen},
            `${set.words} (${set.images.length})`)));
        this.select();
    }

    select() {
        const sought = byId('find').value.trim().toLowerCase();
        this.shown = this.sets[byId('show').selectedIndex].images.filter(image => !sought
            || [image.label, image.seriesName, image.message, ...image.warnings, ...image.notes].join(' ')
                .toLowerCase().includes(sought));
        if (byId('order').value === 'loss') {
            this.shown.sort((a, b) => lossOf(b) - lossOf(a) || 0);
        }
        this.turnTo(0);
    }

    turnTo(first) {
        const count = this.shown.length;
        const end = Math.min(count, first + IMAGES_PER_PAGE);
        const turn = (words, to, possible) => count > IMAGES_PER_PAGE && html('button', {disabled: !possible,
            click: () => {
                this.turnTo(to);
                byId('gallery').scrollIntoView();
            }}, words);
        byId('images').replaceChildren(...this.shown.slice(first, end).map(image => drawImage(this.report, image)));
        document.querySelectorAll('.pager').forEach(pager => {
            pager.replaceChildren();
            fill(pager, {}, [turn('Previous', first - IMAGES_PER_PAGE, first > 0),
                count > IMAGES_PER_PAGE && `Images ${first + 1} to ${end} of ${count}`, turn('Next', end, end < count),
                count === 0 && 'No image matches.', count < this.report.images.length && html('button', {click: () => {
                    byId('find').value = '';
                    this.offer(0);
                }}, `Show all ${this.report.images.length} images`)]);
        });
    }
}

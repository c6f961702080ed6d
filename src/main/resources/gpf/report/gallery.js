// The images with their pictures. Only one page of them is drawn, and its pictures load when they come into view.

const IMAGES_PER_PAGE = 25;
const PANEL = 256;
const CHOICES = {
    PARTLY_SEARCHED: 'Only a part of this channel was searched, so a worse place may exist.',
    UNCHANGED: 'This channel was left as it is, so its middle is shown.',
    LEFT_OUT: 'This channel was not chosen, and is a copy.',
};

// In the coordinates of the input, of which the result may be a region.
function describeCrop(image, own) {
    const [x, y, slice, frame] = [own.crop[0], own.crop[1], own.slice, own.frame]
        .map((place, axis) => place + (image.origin ? image.origin[axis] : 0));
    const [, , slices, frames] = image.inputSize || image.size;
    return [`${own.crop[2]} \u00d7 ${own.crop[3]} pixels from x ${x}, y ${y}`,
        slices > 1 && `slice ${slice + 1} of ${slices}`, frames > 1 && `frame ${frame + 1} of ${frames}`]
        .filter(Boolean).join(', ') + `${image.origin ? ' of the input' : ''}, enlarged ${zoomOf(own)} times`;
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

function zoomOf(own) {
    return Math.floor(PANEL / Math.max(own.crop[2], own.crop[3]));
}

function drawPanels(image, own) {
    const address = `${image.pictureFolder || 'gpf-report_files'}/${own.pictures}`;
    const [width, height] = own.crop.slice(2).map(length => length * zoomOf(own));
    // Enough digits to tell the two ends apart.
    const offset = Math.abs(own.white) / (own.white - own.black);
    const digits = Math.min(15, 3 + Math.max(0, Math.floor(Math.log10(offset)) || 0));
    const range = `${rounded(own.black, digits)} to ${rounded(own.white, digits)}`;
    const crop = (kind, title, scale) => html('figure', {}, html('img', {class: 'crop ' + kind, loading: 'lazy',
        width, height, alt: title, draggable: 'false', src: address + '-crops.png'}),
    html('figcaption', {}, html('b', {}, title), ', ', scale));
    return html('div', {class: 'panels'}, overviewPanel(image, own, address + '-overview.png'),
        crop('input', 'Input', range), crop('result', 'Result', range),
        crop('removed', 'What was removed', own.reach > 0 ? '\u00b1' + rounded(own.reach, 2) : 'nothing'));
}

// On paper, a channel may stand on another sheet than the name of its image.
function drawChannel(image, own, index) {
    return html('div', {class: 'channel'},
        html('p', {}, index > 0 && html('b', {class: 'on-paper'}, named(image.label), ', '),
            (image.channels.length > 1 || own.name) && [html('b', {}, named(channelName(index, own.name))), '. '],
            own.noise !== undefined && html('span', {class: own.odd ? 'odd' : ''},
                `Its noise is ${rounded(own.noise)} `, named(image.unit || ''),
                Boolean(own.gain) && `, at a gain of ${rounded(own.gain, 2)}`, '. ',
                own.odd && `It has ${oddness(own)}. `),
            html('span', {class: 'hint'}, own.pictures && `The crop has ${describeCrop(image, own)}. `,
                CHOICES[own.choice])),
        own.pictures && drawPanels(image, own));
}

function drawImage(image) {
    const [first, ...others] = image.channels.map((own, index) => drawChannel(image, own, index));
    return html('article', {}, html('div', {class: 'start'},
        html('h3', {}, named(image.label), image.seriesName && [' (', named(image.seriesName), ')'],
            Object.keys(KINDS).filter(kind => KINDS[kind].holds(image)).map(kind => tag(kind))),
        image.message && html('p', {class: image.output ? 'hint' : image.status}, image.message),
        [...image.warnings, image.otherSettings, whyNoPictures(image)].filter(Boolean)
            .map(warning => html('p', {class: 'warned'}, warning)),
        html('p', {class: 'hint'}, image.output && ['The result is ', named(image.output), '. '],
            [image.summary, ...image.notes].join(' ')),
        first), others);
}

// Without capitals and accents, which a file system may store as letters of their own or as marks.
function folded(text) {
    return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}

// A well such as C/3 is also known as C3 and C03.
function searchedText(image) {
    const [row, column] = (image.well || '/').split('/');
    return folded([image.label, image.seriesName, image.output, image.message, image.otherSettings, ...image.warnings,
        ...image.notes, column && [column, Number(column), column.padStart(2, '0')].map(name => row + name)].join(' '));
}

// In units of the image's own noise, so that a bright image does not come first for its brightness.
function lossOf(image) {
    return image.channels.reduce((most, own) => Math.max(most, own.loss / own.noise ** 2 || 0), -1);
}

class Gallery {
    constructor({images}) {
        this.images = images;
        this.sets = [{words: 'all images', images}, ...Object.values(KINDS)
            .map(kind => ({words: 'those ' + kind.words, images: images.filter(kind.holds)}))
            .filter(set => set.images.length > 0)];
        this.fixedSets = this.sets.length;
        // The browser's history holds the numbers of these, which mean nothing after a reload.
        this.views = [];
        this.visit = Math.random();
        ['find', 'show', 'order'].forEach(id => byId(id).addEventListener('input', () => this.go({first: 0,
            set: this.sets[byId('show').selectedIndex], find: byId('find').value, order: byId('order').value},
        id === 'find' && this.view.find !== '')));
        window.addEventListener('popstate', ({state}) => this.draw(this.views[state && state.visit === this.visit
            ? state.number : 0]));
        window.addEventListener('beforeprint', () => this.drawAll());
        this.go({set: this.sets[0], find: '', order: 'listed', first: 0}, true);
    }

    // Each step is one that Back undoes, unless it takes the place of the one before.
    go(change, replaces) {
        const view = {...this.view, ...change};
        history[replaces ? 'replaceState' : 'pushState']({visit: this.visit, number: this.views.push(view) - 1}, '');
        this.draw(view);
    }

    // For the links, the dots and the wells above.
    showOnly(words, images) {
        this.go({set: {words, images}, find: '', first: 0});
        byId('gallery').scrollIntoView();
    }

    link(text, words, images) {
        return html('a', {href: '#gallery', click: event => {
            event.preventDefault();
            this.showOnly(words, images);
        }}, named(text));
    }

    draw(view) {
        this.view = view;
        if (!this.sets.includes(view.set)) {
            this.sets[this.fixedSets] = view.set;
        }
        byId('show').replaceChildren(...this.sets.map(set => html('option', {selected: set === view.set},
            `${set.words} (${set.images.length})`)));
        // Setting the text that is being typed would move its cursor.
        ['find', 'order'].filter(id => byId(id).value !== view[id]).forEach(id => byId(id).value = view[id]);
        const sought = folded(view.find.trim());
        this.shown = view.set.images.filter(image => !sought || searchedText(image).includes(sought));
        if (view.order === 'loss') {
            this.shown.sort((a, b) => lossOf(b) - lossOf(a) || 0);
        }
        this.allDrawn = false;
        byId('loading').hidden = true;
        byId('images').replaceChildren(...this.shown.slice(view.first, view.first + IMAGES_PER_PAGE).map(drawImage));
        document.querySelectorAll('.pager').forEach(pager => pager.replaceChildren(...this.pager().filter(Boolean)));
    }

    // A browser waits only a moment for pictures before it prints. So they stay, and the print says if some came late.
    drawAll() {
        if (this.allDrawn) {
            return;
        }
        this.allDrawn = true;
        byId('images').replaceChildren();
        const pictures = [...fill(byId('images'), {}, this.shown.map(drawImage)).querySelectorAll('img')];
        pictures.forEach(picture => picture.loading = 'eager');
        const late = new Set(pictures.filter(picture => !picture.complete));
        const settle = ({target}) => {
            late.delete(target);
            byId('loading').hidden = late.size === 0 || !this.allDrawn;
        };
        late.forEach(picture => fill(picture, {load: settle, error: settle}, []));
        settle({});
    }

    pager() {
        const [first, count] = [this.view.first, this.shown.length];
        const end = Math.min(count, first + IMAGES_PER_PAGE);
        const turn = (words, to, possible) => count > IMAGES_PER_PAGE && html('button', {disabled: !possible,
            click: () => {
                this.go({first: to});
                byId('gallery').scrollIntoView();
            }}, words);
        return [turn('Previous', first - IMAGES_PER_PAGE, first > 0),
            count > IMAGES_PER_PAGE && `Images ${first + 1} to ${end} of ${count}`, turn('Next', end, end < count),
            count === 0 && 'No image matches.', count < this.images.length && html('button',
                {click: () => this.go({set: this.sets[0], find: '', first: 0})},
                `Show all ${this.images.length} images`)];
    }
}

// Draws the images that have a well as plates, with each well shaded by its noise.

// The rows and columns of the plates that are sold, from 6 wells to 3456.
const FORMATS = [[2, 3], [3, 4], [4, 6], [6, 8], [8, 12], [16, 24], [32, 48], [48, 72]];
const MOST_WELLS = 10000;
const PLATE_WIDTH = 1040;
const LARGEST_WELL = 46;
const SMALLEST_WELL = 16;
const SMALLEST_WITH_NUMBER = 34;
const LETTERS = 26;

function gather(items, keyOf) {
    return new Map(grouped(items, item => [keyOf(item)]));
}

// A plate of OME-XML may have a file for each well. Those are joined if they lie in one folder and name one plate.
function findPlates(images) {
    const declared = image => JSON.stringify(image.plate || {});
    const inFiles = [...gather(images.filter(image => image.well), image => image.file + declared(image)).values()];
    const isWhole = own => (own[0].plate || {}).plate_path !== undefined
        || own.some(image => image.well !== own[0].well);
    const placeOf = own => isWhole(own) ? own[0].file
        : own[0].file.replace(/[^/\\]*$/, '') || 'The files of the input folder';
    return [...gather(inFiles, own => placeOf(own) + declared(own[0])).values()].map(parts => {
        const plate = parts[0][0].plate || {};
        const place = parts.length > 1 ? placeOf(parts[0]) : parts[0][0].file;
        return {images: parts.flat(), plate,
            name: [place, plate.plate_path, plate.plate_name || plate.plate_id].filter(Boolean).join(', ')};
    });
}

function rowLetters(number) {
    return number ? rowLetters(Math.floor((number - 1) / LETTERS))
        + String.fromCharCode('A'.charCodeAt(0) + (number - 1) % LETTERS) : '';
}

// So many names along one side, counted from A or from 1 and spelt as the wells do. Null if a well has no place there.
function countedSide(names, count, spell) {
    const spelt = new Map(names.map(name => [name.toUpperCase().replace(/^0+/, ''), name]));
    const side = Array.from({length: count}, (unused, index) => spelt.get(spell(index + 1)) || spell(index + 1));
    return names.every(name => side.includes(name)) ? side : null;
}

// The rows and columns that the plate declares; else those of the smallest format that holds its wells, or their own.
function sides(wells, plate) {
    const [rows, columns] = [name => name.slice(0, name.indexOf('/')), name => name.slice(name.indexOf('/') + 1)]
        .map(part => [...new Set(wells.map(part))].sort(BY_NAME));
    const declared = [plate.plate_rows, plate.plate_columns].map(names => names ? names.split('/') : []);
    if ([rows, columns].every((names, side) => names.every(name => declared[side].includes(name)))) {
        return declared;
    }
    return FORMATS.map(([down, across]) => [countedSide(rows, down, rowLetters), countedSide(columns, across, String)])
        .find(both => both.every(Boolean)) || [rows, columns];
}

function drawWell(name, images, channel, size, gallery) {
    const noises = images.map(image => (image.channels[channel.index] || {}).noise).filter(noise => noise >= 0);
    const noise = noises.length ? median(noises) : undefined;
    // From white at half the usual noise to dark blue at twice it.
    const depth = noise > 0 ? Math.max(0, Math.min(1, 0.5 + Math.log2(noise / channel.usual) / 2)) : 0;
    const kind = Object.keys(KINDS).find(key => images.some(KINDS[key].holds));
    const markedFirst = [...images].sort((a, b) => KINDS[kind].holds(b) - KINDS[kind].holds(a));
    return html('button', {class: 'well ' + kind, click: () => gallery.showOnly('Well ' + name, markedFirst),
        title: `Well ${name}: ${counted(images.length, 'field')}; ${KINDS[kind].words}`
            + (noise === undefined ? '' : `; noise ${rounded(noise)}`),
        style: noise !== undefined
            && `background: hsl(210, 65%, ${97 - 72 * depth}%); color: ${depth > 0.6 ? '#fff' : '#000'}`},
    kind === 'failed' ? '\u00d7' : noise !== undefined && size >= SMALLEST_WITH_NUMBER && rounded(noise, 2));
}

function drawPlate({images, plate}, channel, gallery) {
    const wells = gather(images, image => image.well.includes('/') ? image.well : image.well + '/1');
    const [rows, columns] = sides([...wells.keys()], plate);
    if (rows.length * columns.length > MOST_WELLS) {
        return html('p', {}, 'These wells have too many different names to be drawn as a plate.');
    }
    const size = Math.max(SMALLEST_WELL, Math.min(LARGEST_WELL, Math.floor(PLATE_WIDTH / columns.length) - 4));
    return html('table', {class: 'plate', style: `--well: ${size}px`},
        html('tr', {}, html('th', {}), columns.map(column => html('th', {}, column))),
        rows.map(row => html('tr', {}, html('th', {}, row), columns.map(column => `${row}/${column}`).map(name =>
            html('td', {}, wells.has(name) ? drawWell(name, wells.get(name), channel, size, gallery)
                : html('span', {class: 'well'}))))));
}

function drawPlates(report, gallery) {
    const plates = findPlates(report.images);
    if (plates.length === 0) {
        return;
    }
    const measured = channelsOf(plates.flatMap(plate => plate.images)).filter(({own}) => own.noise > 0);
    const channels = [...gather(measured, ({index}) => index)].sort(([a], [b]) => a - b)
        .map(([index, all]) => ({index, name: commonName(all), usual: median(all.map(({own}) => own.noise))}));
    const frame = html('div', {class: 'plate-frame'});
    const chosen = {plate: 0, channel: 0};
    const draw = plate => drawPlate(plate, channels[chosen.channel] || {}, gallery);
    const choose = key => index => {
        chosen[key] = index;
        frame.replaceChildren(draw(plates[chosen.plate]));
    };
    window.addEventListener('beforeprint', () => frame.replaceChildren(...plates.map(plate =>
        html('figure', {}, html('h3', {}, named(plate.name)), draw(plate)))));
    window.addEventListener('afterprint', () => frame.replaceChildren(draw(plates[chosen.plate])));
    fill(byId('plates'), {}, [
        html('p', {class: 'hint'}, 'A darker well has more noise, taken as the median of its fields. A red ring marks '
            + 'a field that failed, a dashed orange one a warning or other settings, and a purple one odd noise. Click '
            + 'a well to see its fields.'),
        html('div', {class: 'controls'}, chooser('Plate', plates.map(plate => plate.name), 0, choose('plate')),
            chooser('Noise of', channels.map(channel => channel.name), 0, choose('channel'))),
        frame,
    ]).hidden = false;
}

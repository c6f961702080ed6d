// The plots of the noise across files, one for each channel and group, on a logarithmic axis.

const PLOT = {width: 540, height: 210, left: 48, right: 532, top: 10, bottom: 168, floor: 180, inset: 12};
const PLOTS_AT_ONCE = 4;
const MOST_LABELS = 5;
const LONGEST_LABEL = 32;
const MOST_TICKS = 7;

function logTicks(low, high) {
    const ticks = [];
    const steps = high / low < 8 ? [1, 1.5, 2, 3, 5, 7] : high / low < 150 ? [1, 2, 5] : [1];
    for (let power = Math.floor(Math.log10(low)); power <= Math.log10(high); power++) {
        ticks.push(...steps.map(step => step * 10 ** power).filter(tick => tick >= low && tick <= high));
    }
    return ticks.filter((tick, index) => index % Math.ceil(ticks.length / MOST_TICKS) === 0);
}

// The oddest first, and none on top of another.
function oddLabels(points) {
    const distance = ({own}) => Math.abs(Math.log(own.relative));
    const labelled = [];
    for (const point of points.filter(each => each.own.odd).sort((a, b) => distance(b) - distance(a) || 0)) {
        if (labelled.length < MOST_LABELS && labelled.every(other => Math.abs(other.y - point.y) > 14)) {
            labelled.push(point);
        }
    }
    return labelled.map(({x, y, image: {label}}) => svg('text', {class: 'odd', y: y + 4,
        x: x + (x > PLOT.width / 2 ? -9 : 9), 'text-anchor': x > PLOT.width / 2 ? 'end' : 'start'},
    label.length > LONGEST_LABEL ? '\u2026' + label.slice(-LONGEST_LABEL) : label));
}

// The channels were compared with each other. Each has its noise as a multiple of the others' at like brightness.
function noisePlot(report, title, channels, gallery) {
    const {left, right, top, bottom, floor, inset} = PLOT;
    const limit = channels[0].own.limit;
    const ratios = channels.map(({own}) => own.relative).filter(ratio => ratio > 0);
    const low = ratios.reduce((a, b) => Math.min(a, b), 1 / 1.5) / 1.2;
    const high = ratios.reduce((a, b) => Math.max(a, b), 1.5) * 1.2;
    const xOf = image => left + inset + (right - left - 2 * inset) * image.index / (report.images.length - 1);
    const yOf = ratio => ratio > 0
        ? bottom - (bottom - top) * Math.max(0, Math.min(1, Math.log(ratio / low) / Math.log(high / low))) : floor;
    const points = channels.map(({image, own}) => ({image, own, x: xOf(image), y: yOf(own.relative)}));
    const crosses = report.images.filter(KINDS.failed.holds).map(image => ({image, x: xOf(image), y: floor}));
    const dots = (odd, size) => svg('path', {class: odd ? 'dots odd' : 'dots', 'stroke-width': size,
        d: points.filter(point => point.own.odd === odd).map(({x, y}) => `M${x} ${y}h0`).join('')});
    const usual = (key, digits) => rounded(median(channels.map(({own}) => own[key])), digits);
    const caption = html('figcaption', {}, limit ? `The usual noise is ${usual('noise', 3)}, and the usual gain `
        + `${usual('gain', 2)}.` : 'There is no band, because too few images have noise to say what is usual.');
    const nearest = event => {
        const at = new DOMPoint(event.clientX, event.clientY)
            .matrixTransform(event.currentTarget.getScreenCTM().inverse());
        const distance = point => Math.hypot(point.x - at.x, point.y - at.y);
        return points.concat(crosses).reduce((a, b) => distance(a) < distance(b) ? a : b);
    };
    const resting = caption.textContent;
    return html('figure', {}, title && html('h3', {}, title),
        svg('svg', {viewBox: `0 0 ${PLOT.width} ${PLOT.height}`, role: 'img', 'aria-label': 'The noise of each image',
            mouseleave: () => caption.replaceChildren(resting),
            mousemove: event => {
                const {image, own} = nearest(event);
                caption.replaceChildren(named(image.label),
                    own ? `: noise ${rounded(own.noise)}, gain ${rounded(own.gain, 2)}` : ': failed');
            },
            click: event => {
                const {image} = nearest(event);
                gallery.showOnly(image.label, [image]);
            }},
        limit && svg('rect', {class: 'usual', x: left, width: right - left, y: yOf(limit),
            height: yOf(1 / limit) - yOf(limit)}),
        [...logTicks(low, high), ...ratios.length < points.length ? [0] : []].map(tick => [
            svg('line', {class: 'grid', x1: left, x2: right, y1: yOf(tick), y2: yOf(tick)}),
            svg('text', {x: left - 6, y: yOf(tick) + 4, 'text-anchor': 'end'}, rounded(tick, 2) + ' \u00d7')]),
        svg('path', {class: 'lost', d: crosses.map(({x, y}) => `M${x - 4} ${y - 4}l8 8m0 -8l-8 8`).join('')}),
        dots(false, points.length > 1000 ? 2 : points.length > 100 ? 4 : 7), dots(true, 10), oddLabels(points),
        svg('text', {x: (left + right) / 2, y: PLOT.height - 6, 'text-anchor': 'middle'},
            `images 1 to ${report.images.length}, in the order of their names`)),
        caption);
}

function drawNoise(report, gallery) {
    const compared = grouped(channelsOf(report.images).filter(({own}) => own.relative !== undefined),
        ({own, index}) => [`${own.group} ${index}`]).sort(([a], [b]) => BY_NAME(a, b)).map(([, channels]) => channels)
        .filter(channels => channels.length > 1);
    if (compared.length === 0) {
        byId('noise').hidden = true;
        return;
    }
    const numbered = compared.some(([{index}]) => index > 0);
    const titleOf = channels => [channels[0].own.group && `Files named with ${channels[0].own.group}`,
        numbered && commonName(channels)].filter(Boolean).join(', ');
    const plots = html('div', {class: 'plots'});
    const sheets = [];
    for (let first = 0; first < compared.length; first += PLOTS_AT_ONCE) {
        sheets.push(compared.slice(first, first + PLOTS_AT_ONCE));
    }
    fill(byId('noise'), {}, [
        html('p', {class: 'hint'}, 'Each dot is the noise of one input, over that of the others where they are equally '
            + 'bright. A dot outside the shaded band is odd: that image may have been taken with another gain, or '
            + 'have been processed before. A red cross is an input that failed. Click a dot or a cross to see its '
            + 'image.'),
        chooser('Plots from', sheets.map(([first]) => titleOf(first)),
            Math.max(0, sheets.findIndex(sheet => sheet.flat().some(({own}) => own.odd))), chosen => plots
                .replaceChildren(...sheets[chosen].map(all => noisePlot(report, titleOf(all), all, gallery)))),
        plots,
    ]);
}
